import { lines, POINT } from '#fixtures';
import { readFile, readingsIn, SLOTS, timeOf } from './read-file';

// One day on which each half hour has another value, in no order.
const whOf = (slot) => 100 + ((slot * 37) % 48) * 25;
const kwhOf = (slot) => String(whOf(slot) / 1000);
const DAY = SLOTS.map((slot) => `${POINT} 2024-07-01T${timeOf(slot)} ${whOf(slot)}`);

const short = (slot) => timeOf(slot).replace(/^0/, '');
const wide = (heads, keys, label, value = kwhOf) =>
  lines(`${heads},${SLOTS.map(label)}`, `${keys},${SLOTS.map(value)}`);
const long = (header, rowOf) => lines(header, SLOTS.map(rowOf));
const endOf = (slot) => (slot === 47 ? '2024/7/2 0:00' : `2024/7/1 ${short(slot + 1)}`);
const instantOf = (slot) => new Date(Date.UTC(2024, 5, 30, 15, 30 * slot)).toISOString();
const OURS = ['supply_point,date', `${POINT},2024-07-01`];

describe('without flags, a day reads the same', () => {
  it.each([
    ['by start', wide(...OURS, timeOf)],
    ['by end', wide(...OURS, (slot) => timeOf(slot + 1))],
    ['by end, as Excel saves that', wide(...OURS, (slot) => (slot === 47 ? '24:00:00' : short(slot + 1)))],
    ['by code', wide('供給地点特定番号,年月日', `${POINT},20240701`, (slot) => slot + 1)],
    ['by named code', wide(...OURS, (slot) => `コマ${slot + 1}`)],
    ['by a range that ends at 0:00', wide(...OURS, (slot) => `${short(slot)}-${short((slot + 1) % 48)}`)],
    [
      'as 東北電力 has it',
      lines(
        '30分値データ',
        wide('お客様番号,年月日,曜日', `${POINT},20240701,月`, (slot) => `${short(slot)}\uff5e${short(slot + 1)}`),
      ),
    ],
    [
      'as エナリス has it',
      wide('お客様番号,年月日', `${POINT},2024/07/01`, (slot) => `${short(slot)}\u301c${short(slot + 1)}(kWh)`),
    ],
    ['in Wh, by each heading', wide(...OURS, (slot) => `${timeOf(slot)} [Wh]`, whOf)],
    [
      'in kW, by a title',
      lines(
        '（単位：ｋＷ）',
        wide(...OURS, timeOf, (slot) => whOf(slot) / 500),
      ),
    ],
    [
      'with its site in a title',
      lines(`供給地点特定番号,${POINT}`, '契約電力(kW),50', wide('日付', '令和6年7月1日', timeOf)),
    ],
    ['with its columns reversed', wide(...OURS, timeOf).replace(/.+/g, (line) => line.split(',').reverse().join())],
    ['with times below its codes', wide(...OURS, (slot) => slot + 1).replace('\n', `\n,,${SLOTS.map(timeOf)}\n`)],
    [
      'in Wh, by a title that also speaks of the contract',
      lines('契約種別,従量電灯B,単位,Wh', wide(...OURS, timeOf, whOf)),
    ],
    [
      'with its times below one merged heading',
      lines('site,date,使用量(Wh)', `,,${SLOTS.map(timeOf)}`, `${OURS[1]},${SLOTS.map(whOf)}`),
    ],
  ])('in a row for each day, %s', async (_, text) => {
    expect(await readingsIn(text)).toEqual(DAY);
  });

  it.each([
    ['by start', long('KWH,Start,Supply Point', (slot) => `${kwhOf(slot)},2024-07-01T${timeOf(slot)},${POINT}`)],
    ['by end', long('site,終了日時,使用量', (slot) => `${POINT},${endOf(slot)},${kwhOf(slot)}`)],
    [
      'by times from 0:00',
      long('site,日時,使用量', (slot) => `${POINT},2024年7月1日(月) ${short(slot)},${kwhOf(slot)}`),
    ],
    ["by times to the next day's 0:00", long('site,日時,使用量', (slot) => `${POINT},${endOf(slot)},${kwhOf(slot)}`)],
    ['by times to 24:00', long('site,日付,時刻,電力量', (slot) => `${POINT},R6.7.1,${short(slot + 1)},${kwhOf(slot)}`)],
    [
      'by code',
      long('供給地点特定番号,年月日,時刻コード,使用量', (slot) => `${POINT},20240701,${slot + 1},${kwhOf(slot)}`),
    ],
    ['by code, from pandas', long('site,date,コマ,kwh', (slot) => `${POINT},20240701.0,${slot + 1}.0,${kwhOf(slot)}`)],
    [
      'by range',
      long('site,date,時間帯,kwh', (slot) => `${POINT},2024.7.1,${short(slot)}～${short(slot + 1)},${kwhOf(slot)}`),
    ],
    [
      'by date and range',
      long('site,日時,kwh', (slot) => `${POINT},2024/7/1 ${timeOf(slot)}-${timeOf(slot + 1)},${kwhOf(slot)}`),
    ],
    [
      'by both ends',
      long(
        'site,date,start,end,kwh',
        (slot) => `${POINT},2024-07-01,${short(slot)},${short((slot + 1) % 48)},${kwhOf(slot)}`,
      ),
    ],
    ['in Z', long('site,timestamp,kwh', (slot) => `${POINT},${instantOf(slot)},${kwhOf(slot)}`)],
    [
      'in UTC, by its heading',
      long('site,start (UTC),kwh', (slot) => `${POINT},${instantOf(slot).slice(0, -1)},${kwhOf(slot)}`),
    ],
    [
      'in digits alone',
      long('site,開始日時,kwh', (slot) => `${POINT},20240701${timeOf(slot).replace(':', '')},${kwhOf(slot)}`),
    ],
    [
      'with a row of units',
      long('site,start,value\n,,Wh', (slot) => `${POINT},2024-07-01 ${timeOf(slot)},${whOf(slot)}`),
    ],
    [
      'with a column of units',
      long(
        'site,start,value,unit',
        (slot) => `${POINT},2024-07-01 ${timeOf(slot)},${slot % 2 ? `${whOf(slot)},Wh` : `${kwhOf(slot)},kWh`}`,
      ),
    ],
    [
      'beside other figures',
      long(
        'お客様番号,供給地点特定番号,start,最大需要電力(kW),使用電力量(kWh)',
        (slot) => `7,${POINT},2024-07-01 ${timeOf(slot)},9,${kwhOf(slot)}`,
      ),
    ],
    [
      'in full width throughout',
      long('site,start,kwh', (slot) => `${POINT},2024/07/01 ${timeOf(slot)},${kwhOf(slot)}`).replace(
        /[!-+\--~]/g,
        (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0),
      ),
    ],
    [
      'in UTC, by a heading in camel case',
      long('site,startUtc,kwh', (slot) => `${POINT},${instantOf(slot).slice(0, -1)},${kwhOf(slot)}`),
    ],
    [
      'in UTC, by a column',
      long('site,start,utc_offset,kwh', (slot) => `${POINT},${instantOf(slot).slice(0, -1)},+00:00,${kwhOf(slot)}`),
    ],
    [
      'by ends, with 0:00 for 24:00',
      long('site,date,終了時刻,kwh', (slot) => `${POINT},20240701,${short((slot + 1) % 48)},${kwhOf(slot)}`),
    ],
    [
      "by times with Access's dummy date",
      long('site,date,時刻,kwh', (slot) => `${POINT},20240701,1899/12/30 ${short(slot)},${kwhOf(slot)}`),
    ],
    [
      'by times stored as numbers',
      long(
        'site,開始日,開始時刻,kwh',
        (slot) => `${POINT},20240701,${Number(timeOf(slot).replace(':', ''))},${kwhOf(slot)}`,
      ),
    ],
    [
      'by codes under another name',
      long('site,取得年月日,時間帯,kwh', (slot) => `${POINT},20240701,${slot + 1},${kwhOf(slot)}`),
    ],
    [
      'by time, beside a code and a weekday',
      long(
        'site,日時,コマ,day,時間帯,kwh',
        (slot) => `${POINT},2024/7/1 ${short(slot)},${slot + 1},Mon,夜間,${kwhOf(slot)}`,
      ),
    ],
    [
      'beside a plan',
      long(
        'site,start,使用量(計画・kWh),実績(kWh),【備考】',
        (slot) => `${POINT},2024/7/1 ${short(slot)},9,${kwhOf(slot)},`,
      ),
    ],
    [
      'with its site in a title, and a column "valid"',
      long(`${POINT}\nstart,usageWh,valid`, (slot) => `2024/7/1 ${short(slot)},${whOf(slot)},true`),
    ],
  ])('in a row for each half hour, %s', async (_, text) => {
    expect(await readingsIn(text)).toEqual(DAY);
  });

  const items = SLOTS.map((slot) => ({ supplyPoint: POINT, start: instantOf(slot), kwh: whOf(slot) / 1000 }));
  it.each([
    ['a list', JSON.stringify(items, null, 2)],
    ["the API's own", JSON.stringify({ exported: { by: 'us' }, readings: items })],
    ['lines', lines(items.map((item) => JSON.stringify(item)))],
    ['a day with a list', JSON.stringify([{ supply_point: POINT, date: '2024-07-01', wh: SLOTS.map(whOf) }])],
  ])('in JSON, as %s', async (_, text) => {
    expect(await readingsIn(text)).toEqual(DAY);
  });
});

describe('rows without readings', () => {
  const [header, row] = wide(...OURS, timeOf).split('\n');

  it('are passed over, and listed', async () => {
    const total = row.replace(POINT, '合計');
    const { readings, report } = await readFile(
      lines('sep=,', '# 2024, July', header, ',,', row, total, header, '※速報値', '以上'),
    );

    expect(readings).toEqual(DAY);
    expect(report.otherRows.first.map(({ place, reason }) => `${place}: ${reason}`)).toEqual([
      'line 1: a title',
      'line 2: a title',
      'line 6: a total',
      'line 7: a repeated heading',
      'line 8: a note',
      'line 9: a note',
    ]);
  });

  it.each(['7月合計', '2024年7月計', 'Total kWh', '全地点合計', `${POINT} 計`])('include %s', async (label) => {
    expect(await readingsIn(lines(header, row, row.replace(POINT, label)))).toEqual(DAY);
  });

  it('do not include a damaged row whose remark says "total"', async () => {
    const text = lines('memo,site,start,kwh', 'total,a,2024-07-01 00:00,oops');
    await expect(readFile(text)).rejects.toThrow('line 2, column kwh');
  });

  it.each([
    [
      'has other labels',
      lines(
        header,
        row,
        wide(...OURS, (slot) => timeOf(slot + 1)),
      ),
    ],
    [
      "may be another site's",
      lines(`${POINT}`, wide('date', '2024-07-01', timeOf), wide('date', '2024-07-02', timeOf)),
    ],
    [
      'is named in a note',
      lines(`# ${POINT}`, wide('date', '2024-07-01', timeOf), `# 地点 ${POINT.replace('99', '00')}`),
    ],
  ])('do not include the header of a second table that %s', async (_, text) => {
    await expect(readFile(text, { skipBadRows: true })).rejects.toThrow('a second table starts here');
  });
});

describe('a header is refused', () => {
  it.each([
    ['the header has no column for the half hour from 23:30', wide(...OURS, timeOf).replace(',23:30', ',memo')],
    ['the header has two columns for the half hour from 00:00', wide(...OURS, timeOf).replace('00:30', '0:00')],
    ['has both 00:00 and 24:00', wide(...OURS, timeOf).replace('\n', ',24:00\n')],
    ['the column "0" is no slot code', wide(...OURS, String)],
    ['headed both kWh and Wh', wide(...OURS, (slot) => `${timeOf(slot)}(${slot ? 'Wh' : 'kWh'})`)],
    ['must be in Japan time', wide('site,date (UTC)', 'a,2024-07-01', timeOf)],
    ['said to be in "Europe/London"', lines('Time zone: Europe/London', 'site,start,kwh', 'a,2024-07-01 0:00,1')],
    ['speaks of UTC', lines('All times are UTC', 'site,start,kwh', 'a,2024-07-01 0:00,1')],
    ['the header has the column site twice', 'site,start,kwh,SITE'],
    ["is a meter's running total", 'site,start,指示数'],
    ...['千kWh', '0.1kWh', '10Wh', '1,000 kWh'].map((unit) => [
      `単位:${unit}" is none of kWh`,
      lines(`単位：${unit}`, wide(...OURS, timeOf)),
    ]),
    ['is none of kWh, Wh and kW', 'site,start,usage (MWh)'],
  ])('where %s', async (message, text) => {
    await expect(readFile(text)).rejects.toThrow(message);
  });
});
