import { lines, POINT } from '#fixtures';
import { readingsIn } from './read-file';

const HEADER = 'supply_point\tstart\tkwh';
const readRow = async ({ site = 'a', start = '2024-07-01 17:00', kwh = '1' }, header = HEADER, options = {}) =>
  (await readingsIn(lines(header, [site, start, kwh].join('\t')), options))[0]?.split(' ') ?? [];

describe('a time', () => {
  it.each([
    '2024/7/1 17:00',
    '20240701 1700',
    '20240701T170000',
    '2024年7月1日 17時00分',
    '2024年7月1日（月）17時',
    '令和6年7月1日 午後5時',
    '㋿６年７月１日　１７：００',
    'R06/07/01 17:00:00.000',
    '1-Jul-2024 5:00 PM',
    'July 1, 2024, 17:00',
    '2024-07-01T17:00:00+0900',
    '2024-07-01 17:00 JST',
    '2024-07-01T08:00Z',
    '2024-07-01T03:00-05:00',
    '2024-07-01 03:00-05:00',
    '2024-07-01T13:45+05:45',
  ])('may be %s', async (start) => {
    expect((await readRow({ start }))[1]).toBe('2024-07-01T17:00');
  });

  it('counts the first year of an era as 元年', async () => {
    expect((await readRow({ start: '令和元年5月1日 0:00' }))[1]).toBe('2019-05-01T00:00');
  });

  it.each([
    ['2024-07-01 17:10', 'is not on the half hour'],
    ['2024-07-01 17:00:01', 'is not on the half hour'],
    ['2024-07-01T17:00+05:45', 'is not on the half hour'],
    ['2024-07-01 24:00', 'starts no half hour'],
    ['2024-07-01 25:00', 'has no time such as'],
    ['2023-02-29 17:00', 'is not a day of the calendar'],
    ['24/07/01 17:00', 'has a year of two digits'],
    ['45474.7083333', "is a spreadsheet's serial number"],
    ['2024-07-01 17:00~18:00', 'hourly data cannot be split'],
    ['2024-07-01', 'the rows have dates but no times'],
  ])('may not be %s', async (start, message) => {
    await expect(readRow({ start })).rejects.toThrow(new RegExp(`^line 2, column start: .*${message}`));
  });
});

describe('a value', () => {
  it.each([
    ['0', '0'],
    [' 1.0005 ', '1001'],
    ['-1.0005', '-1001'],
    ['０．２５', '250'],
    ['.5', '500'],
    ['1.25E-01', '125'],
    ['1,213.5', '1213500'],
    ['7,25', '7250'],
    ['1.213,5', '1213500'],
    ['1\u00a0213,5', '1213500'],
    ['7.25 kWh', '7250'],
    ...['−0.5', '(0.5)', '0.5-', '▲0.5'].map((negative) => [negative, '-500']),
  ])('of %j is %s Wh', async (kwh, wh) => {
    expect((await readRow({ kwh }))[2]).toBe(wh);
  });

  it.each(['', '-', '－', 'ー', '***', 'Null', 'NaN', '#N/A', '欠測'])(
    'of %j is missing, and not zero',
    async (kwh) => {
      expect(await readRow({ kwh })).toEqual([]);
    },
  );

  it.each(['#DIV/0!', 'inf', 'about 7', '1.2.3', '7 Wh', '0x10', '--5', '1e999', '50%'])(
    'of %j is refused',
    async (kwh) => {
      await expect(readRow({ kwh })).rejects.toThrow('line 2, column kwh');
    },
  );

  it('is refused beyond the limit, which a sender can lower', async () => {
    await expect(readRow({ kwh: '1000000.001' })).rejects.toThrow('is beyond 1000000 kWh');
    await expect(readRow({ kwh: '-25.001' }, HEADER, { maxKwh: 25 })).rejects.toThrow('is beyond 25 kWh');
  });

  it.each([
    ['使用量(k Wh)', '3000'],
    ['usage_k_wh', '3000'],
    ['使用量 [kW·h]', '3000'],
    ['使用量（キロワット時）', '3000'],
    ['KWH/hh (per half hour)', '3000'],
    ['使用量(Wh)', '3'],
    ['energy (watt-hours)', '3'],
    ['需要電力(kW)', '1500'],
  ])('of 3 under %s is %s Wh', async (heading, wh) => {
    expect((await readRow({ kwh: '3' }, `site\tstart\t${heading}`))[2]).toBe(wh);
  });

  it('in kW is halved before it is rounded', async () => {
    expect((await readRow({ kwh: '0.0009' }, 'site\tstart\tkW'))[2]).toBe('0');
    expect((await readRow({ kwh: '0.001' }, 'site\tstart\tkW'))[2]).toBe('1');
  });

  it('in JSON keeps the digits that a float would lose', async () => {
    const item = `{"site": ${POINT.replace(/^03/, '10')}, "start": "2024-07-01T17:00", "kwh": 0.00049999999999999999999}`;
    for (const text of [item, `[${item}]`]) {
      expect(await readingsIn(text)).toEqual([`1000112233445566778899 2024-07-01T17:00 0`]);
    }
  });
});

describe('a supply point', () => {
  it.each([
    '03-0011-2233-4455-6677-8899',
    '03 0011 2233 4455 6677 8899',
    '０３ー0011ー2233445566778899',
    `="${POINT}"`,
    `'${POINT}`,
  ])('may be %s', async (site) => {
    expect((await readRow({ site }))[0]).toBe(POINT);
  });

  it.each([
    ['3.00112E+20', 'is what a spreadsheet makes of a long number'],
    ['3,00112E+20', 'is what a spreadsheet makes of a long number'],
    ['3E+20', 'is what a spreadsheet makes of a long number'],
    ['300,112,233,445,566,000,000', 'is what a spreadsheet makes of a long number'],
    ['300112233445566000000', 'has 21 digits'],
    ['', 'the cell is empty'],
  ])('may not be %j', async (site, message) => {
    await expect(readRow({ site })).rejects.toThrow(new RegExp(`^line 2, column supply_point: .*${message}`));
  });
});
