import { encode } from 'iconv-lite';
import { formatDay } from '#domain';
import { lines, POINT } from '#fixtures';
import { readEvents, readEventSites, readMembers } from '#meter-files';
import { findShippedProgram } from '#programs';
import { readListWith } from './wording';

const HEADER = 'event_id,date,start,end,direction,unit_price';

async function readContent(programId, content) {
  const { list, warnings } = await readListWith(readEvents, [Buffer.from(content)], findShippedProgram(programId));
  return { events: list, warnings };
}
const read = (programId, ...rows) => readContent(programId, lines(HEADER, rows));

describe('an events file', () => {
  it.each([
    encode(
      lines(
        '7月の発動',
        'イベントID\t実施日\t開始時刻\t終了時刻\t種別\t単価(円/kWh)\t備考',
        'ｅ１\t令和6年7月24日(水)\t２２時\t0:00\t下げDR\t￥1,047.5\t猛暑',
      ),
      'cp932',
    ),
    lines(
      'Price;Direction;End;Start;Date;Event Id',
      ';;hh:mm;hh:mm;;',
      '1047,5;DOWN;24:00:00;10:00 PM;24.07.2024;e1',
      '1047,5;;;;;Total',
    ),
    JSON.stringify([
      { id: 'e1', date: '2024-07-24', start: '22:00', end: '24:00', direction: 'down', unitPrice: 1047.5 },
    ]),
    lines('id,start,end,direction,price', 'e1,2024-07-24T13:00Z,2024-07-25 00:00,down,1047.5', '合計,1件,,,'),
  ])('is read as people write it (%#)', async (content) => {
    const { events } = await readContent('marubeni-2024', content);
    expect(events.map((event) => ({ ...event, day: formatDay(event.day) }))).toMatchObject([
      { id: 'e1', day: '2024-07-24', startSlot: 44, endSlot: 48, direction: 'down', unitPrice: '1047.5' },
    ]);
  });

  it.each([
    ['a price is in yen or points for one kWh', HEADER.replace('unit_price', '単価(円/0.1kWh)')],
    ["events' times must be Japan time", HEADER.replace('start', 'start (UTC)')],
    ['column 状態: says "中止"', lines(`${HEADER},状態`, 'e1,2024-07-24,17:00,18:00,down,5,中止')],
    [
      'is on another day than the start',
      lines('id,start,end,direction,price', 'e1,2024-07-24 23:00,2024-07-25 01:00,down,5'),
    ],
    ['the header has no column direction', 'event_id,date,start,end'],
    ['could have its day or its month first', lines(HEADER, 'e1,07/08/2024,17:00,18:00,down,5')],
  ])('is refused where %s', async (message, text) => {
    await expect(readContent('marubeni-2024', text)).rejects.toThrow(message);
  });

  it('warns once of prices that a fixed price replaces', async () => {
    const { events, warnings } = await read(
      'igrid-summer-2023',
      'e1,2024-07-22,17:00,18:00,down,',
      'e2,2024-07-23,17:00,18:00,down,33',
      'e3,2024-07-24,17:00,18:00,down,30.0',
      'e4,2024-07-25,17:00,24:00,down,5',
    );
    expect(events.map(({ unitPrice }) => unitPrice)).toEqual(['30', '30', '30', '30']);
    expect(warnings).toEqual([expect.stringMatching(/^line 3: .* always pays 30 per kWh, not 33; .* 1 more line/)]);
  });

  it('counts a repeated row once, and warns of an overlap', async () => {
    const row = 'e1,2024-07-24,17:00,18:00,down,33';
    const { events, warnings } = await read(
      'tokyo-gas-2024',
      row,
      row,
      'e2,2024-07-24,17:30,19:00,down,33',
      'e3,2024-07-24,19:00,20:00,down,33',
    );
    expect(events.map(({ id }) => id)).toEqual(['e1', 'e2', 'e3']);
    expect(warnings).toEqual(['line 4: e2 overlaps e1, and both are counted']);
  });

  it.each([
    ['e2,2024-07-24,11:00,12:00,up,5', 'line 3, column direction: tokyo-gas-2024 has only down events, not "up"'],
    ['e2,2024-07-24,11:00,12:00,down,', 'line 3, column unit_price: tokyo-gas-2024 needs a unit price'],
    ['e2,2024-07-24,11:00,12:00,down,-5', 'line 3, column unit_price: "-5" is not a price'],
    ['e2,2024-07-24,23:00,01:00,down,5', 'line 3, end: 01:00 is not after the start'],
    ['e2,2024-07-24,11:15,12:00,down,5', 'line 3, column start: "11:15" is not on the half hour'],
    ['e2,2051-07-24,11:00,12:00,down,5', 'line 3, date: 2051-07-24 is outside the holiday table'],
    ['e1,2024-07-24,11:00,12:00,down,5', 'line 3: line 2 gives the id "e1" to another event'],
  ])('refuses %s', async (row, message) => {
    await expect(read('tokyo-gas-2024', 'e1,2024-07-24,17:00,18:00,down,33', row)).rejects.toThrow(message);
  });
});

describe('an acceptances file', () => {
  const readSites = async (...rows) => (await readListWith(readEventSites, [Buffer.from(lines(rows))], ['e1'])).list;

  it('gives a supply point as the readings do', async () => {
    const sites = await readSites('供給地点特定番号;イベントID', '03-0011-2233-4455-6677-8899;e1');
    expect([...sites.get('e1')]).toMatchObject([[POINT, { en: 'line 2', ja: '2行目' }]]);
  });

  it.each([
    ['line 3, column event_id: the events file has no event "e9"', 'event_id,supply_point', 'e1,a', 'e9,a'],
    ['line 2, column supply_point: "3.00112E+20" is what a spreadsheet', 'event_id,supply_point', 'e1,3.00112E+20', ''],
    ['line 3, column 状況: says "不参加", but every row', 'event_id,supply_point,状況', 'e1,a,参加', 'e1,b,不参加'],
    ['line 3, column accepted: says "0"', 'event_id,supply_point,accepted', 'e1,a,1', 'e1,b,0'],
  ])('is refused where %s', async (message, ...rows) => {
    await expect(readSites(...rows)).rejects.toThrow(message);
  });
});

it('reads a members file with Japanese headings, dates and answers', async () => {
  const text = lines(
    '契約番号,お客様番号,供給地点特定番号,供給開始日,廃止日,参加開始日,脱退日,逆潮流',
    `"=""007""",k1,${POINT},平成31年4月1日,,2024/7/1,,あり`,
  );
  const [member] = (await readListWith(readMembers, [encode(text, 'cp932')])).list;
  expect([member.contractId, formatDay(member.supplyStart), formatDay(member.memberStart), member.isExporting]).toEqual(
    ['007', '2019-04-01', '2024-07-01', true],
  );
});
