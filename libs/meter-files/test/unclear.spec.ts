import { addDays } from '#domain';
import { lines, POINT } from '#fixtures';
import { readFile, readingsIn, SLOTS, timeOf } from './read-file';

const wide = (label, heads = 'site,date', keys = 'a,2024-07-01') =>
  lines(`${heads},${SLOTS.map(label)}`, `${keys},${SLOTS.map((slot) => (slot ? '' : 1))}`);

describe('what is unclear is refused, even where bad rows are left out, and one option settles it', () => {
  it.each([
    [
      'site,start,kwh\na,01/02/2024 17:00,1',
      'give dateOrder=day-first or dateOrder=month-first',
      { dateOrder: 'month-first' },
      'a 2024-01-02T17:00 1000',
    ],
    [
      'site,日時,kwh\na,2024/7/1 17:00,1',
      'give labels=start or labels=end',
      { labels: 'end' },
      'a 2024-07-01T16:30 1000',
    ],
    [
      wide((slot) => timeOf((slot + 1) % 48)),
      'the column 00:00 follows 23:30',
      { labels: 'end' },
      'a 2024-07-01T00:00 1000',
    ],
    [
      'site,start,value\na,2024/7/1 17:00,1',
      'the column "value" has no unit; give unit=kWh or',
      { unit: 'kW' },
      'a 2024-07-01T17:00 500',
    ],
    [
      'site,start,電力量(逆潮流kWh)\na,2024/7/1 17:00,1',
      'give valueColumn=NAME',
      { valueColumn: '3' },
      'a 2024-07-01T17:00 1000',
    ],
    [
      'site,from day,to day,start,kwh\na,2024/7/1,2024/7/31,17:00,1',
      'give dateColumn=NAME',
      { dateColumn: 'from day' },
      'a 2024-07-01T17:00 1000',
    ],
    [`${wide(timeOf)}\n※単位はWhです`, 'line 3: "※単位はWhです" suggests', { unit: 'Wh' }, 'a 2024-07-01T00:00 1'],
    [`ご契約者様 30分値 (Wh)\n${wide(timeOf)}`, 'suggests another unit', { unit: 'Wh' }, 'a 2024-07-01T00:00 1'],
    [`需要電力(kW)\n${wide(timeOf)}`, '"需要電力(kW)" suggests another unit', { unit: 'kW' }, 'a 2024-07-01T00:00 500'],
    [
      wide(timeOf, 'site,date,項目', 'a,20240701,電力(kW)'),
      'suggests another unit',
      { unit: 'kW' },
      'a 2024-07-01T00:00 500',
    ],
    [
      'start,kwh\n2024/7/1 17:00,1',
      'give site=SITE if the file is of one site',
      { site: 'home' },
      'home 2024-07-01T17:00 1000',
    ],
    ['id,start,kwh\nb,2024/7/1 17:00,1', 'or siteColumn=NAME', { siteColumn: 'ID' }, 'b 2024-07-01T17:00 1000'],
    ['site,when,kwh\na,2024/7/1 17:00~,1', 'give timeColumn=NAME', { timeColumn: '2' }, 'a 2024-07-01T17:00 1000'],
    [
      'site,start,発電量(kWh)\na,2024/7/1 17:00,1',
      'give valueColumn=NAME',
      { valueColumn: '発電量' },
      'a 2024-07-01T17:00 1000',
    ],
    [
      'site,start,kwh,使用量\na,2024/7/1 17:00,1,2',
      '"kwh" and "使用量" could each hold',
      { valueColumn: '使用量' },
      'a 2024-07-01T17:00 2000',
    ],
    [
      'site,start,Wh\na,2024/7/1 17:00,"1,213"',
      'give decimalMark=point or',
      { decimalMark: 'point' },
      'a 2024-07-01T17:00 1213',
    ],
  ])('case %#: %j', async (text, message, option, reading) => {
    await expect(readFile(text, { skipBadRows: true })).rejects.toThrow(message);
    expect(await readingsIn(text, option)).toEqual([reading]);
  });
});

describe('an option', () => {
  const text = 'site,start,kwh\nold,2024/7/1 17:00,1';

  it.each([
    [{ unit: 'Wh' }, 'unit=Wh contradicts the file, which says kWh'],
    [{ labels: 'end' }, 'labels=end contradicts the file, which says start'],
    [{ site: 'new' }, 'the file names its own site; to replace it, give site=old=new'],
    [{ valueColumn: 'kW' }, 'valueColumn=kW is none of the columns'],
  ])('cannot overrule the file: %j', async (option, message) => {
    await expect(readFile(text, option)).rejects.toThrow(message);
  });

  it('can replace a customer number with its supply point', async () => {
    expect(await readingsIn(text, { site: `other=x,old=${POINT}` })).toEqual([`${POINT} 2024-07-01T17:00 1000`]);
  });
});

describe('other rows settle', () => {
  const read = (...rows) => readingsIn(lines('site;start;kwh', rows));

  it('the order of day and month, if they all agree', async () => {
    expect((await read('a;01/02/2024 0:30;1', 'a;13/02/2024 0:30;1'))[0]).toBe('a 2024-02-01T00:30 1000');
    expect((await read('a;01/02/2024 0:30;1', 'a;02/13/2024 0:30;1'))[0]).toBe('a 2024-01-02T00:30 1000');
    await expect(read('a;13/02/2024 0:30;1', 'a;02/13/2024 0:30;1')).rejects.toThrow('give dateOrder');
  });

  it('a decimal comma, but never that a mark stands before thousands', async () => {
    expect((await read('a;20240701 0:00;1,213', 'a;20240701 0:30;0,5'))[0]).toBe('a 2024-07-01T00:00 1213');
    await expect(read('a;20240701 0:00;1.213', 'a;20240701 0:30;0,5')).rejects.toThrow('give decimalMark');
    await expect(read('a;20240701 0:00;1,213', 'a;20240701 0:30;0.5')).rejects.toThrow('give decimalMark');
    await expect(read('a;20240701 0:00;1,5', 'a;20240701 0:30;0.5')).rejects.toThrow('line 2, column kwh');
  });
});

describe('times under a heading that says neither start nor end', () => {
  const file = (first, count) =>
    lines(
      'site,日時,kwh',
      Array.from({ length: count }, (_, index) => first + index).map(
        (tick) => `a,${addDays('2020-01-01', Math.floor(tick / 48))} ${timeOf(tick % 48)},1`,
      ),
    );
  const labelsOf = async (text) => (await readFile(text)).report.labels;

  it('are not taken for ends because the first reading is missing', async () => {
    await expect(labelsOf(file(1, 95))).rejects.toThrow('from 2020-01-01T00:30+09:00 to 2020-01-02T23:30+09:00');
  });

  it('are judged by the whole of a long file', async () => {
    const inChunks = (text) => text.match(/[^]{1,50000}/g);
    expect(await labelsOf(inChunks(file(1, 48 * 1500)))).toBe('by end');
    await expect(labelsOf(inChunks(file(1, 48 * 1500 - 1)))).rejects.toThrow('give labels=start or labels=end');
  });

  const misdated = (sites) =>
    SLOTS.filter((slot) => slot !== 9 && slot !== 46).flatMap((slot) =>
      sites.map((site) => `${site},20240701 ${timeOf((slot + 1) % 48)},${slot}`),
    );
  it.each([
    ['with gaps', misdated(['a'])],
    ['for two sites in turn', misdated(['b', 'a'])],
    ['newest first', misdated(['a']).reverse()],
    ['after the first rows', misdated([...Array.from({ length: 1600 }, (_, index) => `s${index}`), 'a'])],
  ])("need the flag where a day's last is 00:00 of the same date: %s", async (_, rows) => {
    const chunks = lines('site,日時,kwh', rows).match(/[^]{1,50000}/g);
    await expect(readFile(chunks)).rejects.toThrow('00:00 follows the other times of its date');
    expect(await readingsIn(chunks, { labels: 'end' })).toContain('a 2024-07-01T23:30 47000');
  });
});

describe('data that is not half-hourly is refused, even where bad rows are left out', () => {
  const HOURS = SLOTS.slice(0, 24);
  const rowsOf = (site, times) => times.map((time) => `${site},2024-07-01 ${time},1`);
  const hourly = HOURS.map((hour) => `${hour}:00`);

  it.each([
    ['the rows are an hour apart', lines('site,日時,kwh', rowsOf('a', hourly.slice(1)))],
    [
      'b has a reading only every hour on 2024-07-01',
      lines('site,start,kwh', rowsOf('a', SLOTS.map(timeOf)), rowsOf('b', hourly)),
    ],
    [
      'a has a reading only every hour',
      lines(`site,date,${SLOTS.map(timeOf)}`, `a,20240701,${SLOTS.map((slot) => (slot % 2 ? '' : 1))}`),
    ],
    ['the 24 columns of readings are hours', `site,date,${hourly}`],
    ['the 24 columns of readings are hours', `site,date,${HOURS.map((hour) => hour + 1)}`],
    [
      'the rows are coded 1 to 24',
      lines(
        'site,date,コマ,kwh',
        ['1', '2'].flatMap((day) => HOURS.map((hour) => `a,2024/7/${day},${hour + 1},1`)),
      ),
    ],
    [
      'as little as 15 minutes apart',
      lines(
        'site,start,kwh',
        rowsOf(
          'a',
          HOURS.flatMap((hour) => ['00', '15', '30', '45'].map((minutes) => `${hour}:${minutes}`)),
        ),
      ),
    ],
    [
      'the rows are days',
      lines(
        'site,start,kwh',
        ['1', '2', '3'].map((day) => `a,2024/7/${day} 0:00,9`),
      ),
    ],
    [
      'b has rows between the half hours',
      lines('site,start,kwh', rowsOf('a', ['0:00']), rowsOf('b', ['0:00', '0:15', '0:30', '0:45', '1:15'])),
    ],
    ['the row covers 60 minutes', 'site,start,end,kwh\na,2024/7/1 0:00,2024/7/1 1:00,1'],
  ])('%s', async (message, text) => {
    await expect(readFile(text, { skipBadRows: true })).rejects.toThrow(message);
  });

  it('but a few corrections on the hour are not', async () => {
    expect(
      await readingsIn(lines('site,start,kwh', rowsOf('a', ['9:00', '17:00']), rowsOf('b', ['10:00', '11:00']))),
    ).toHaveLength(4);
  });
});
