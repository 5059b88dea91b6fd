import fc from 'fast-check';
import { formatSlotBoundary, formatSlotStart, MISSING, slotsBetween } from '#domain';
import { DayCollector } from './day-collector';
import { readReadings } from './readings';

const WIDE = `supply_point,date,${slotsBetween(0, 48).map(formatSlotBoundary).join(',')}`;
const LONG = 'supply_point,start,kwh';
const wideRow = (site, cells, length = 48) =>
  `${site},2024-07-24,${Array.from({ length }, (_, slot) => cells[slot] ?? '').join(',')}`;

async function read(...chunks) {
  const collector = new DayCollector();
  for await (const runs of readReadings(chunks.map((chunk) => Buffer.from(chunk)))) {
    runs.forEach((run) => collector.add(run));
  }
  return [...collector.days()].flatMap(({ site, day, wh }) =>
    [...wh].flatMap((value, slot) => (value === MISSING ? [] : [`${site} ${formatSlotStart(day, slot)} ${value}`])),
  );
}

describe('a readings file', () => {
  it('keeps an empty cell missing and a zero zero', async () => {
    expect(await read(`${WIDE}\n${wideRow('a', { 0: '0', 47: '-1.25' })}\n`)).toEqual([
      'a 2024-07-24T00:00+09:00 0',
      'a 2024-07-24T23:30+09:00 -1250',
    ]);
  });

  it('counts a repeated reading once, however it is written', async () => {
    const text = `${LONG}\na,2024-07-24T09:00,1.5\na,2024-07-24T00:00Z,1.5000\na,2024-07-24T09:00,`;
    expect(await read(text)).toEqual(['a 2024-07-24T09:00+09:00 1500']);
  });

  it('reads the same, and counts lines the same, wherever the stream is cut', async () => {
    const good = `\uFEFF${LONG},note\r\n\r\n"東京, 1",2024-07-24T09:00," 1.5","two\r\nlines"\r\n\r\nb,2024-07-24T09:30,2,"a ""b"""\r\n`;
    const cut = (text, at) => {
      const bytes = Buffer.from(text);
      const ends = [...at.sort((a, b) => a - b), bytes.length];
      return ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
    };
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(130), { maxLength: 40 }), async (at) => {
        expect(await read(...cut(good, at))).toEqual([
          '東京, 1 2024-07-24T09:00+09:00 1500',
          'b 2024-07-24T09:30+09:00 2000',
        ]);
        await expect(read(...cut(`${good}c,never,1,`, at))).rejects.toThrow('line 7, column start');
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it.each([
    ['', 'the file is empty'],
    ['a,b,c\n', 'line 1: the header must be supply_point,date'],
    ['supply_point,start\n', 'line 1: the header has no column kwh'],
    [`${LONG},kwh\n`, 'line 1: the header has the column kwh twice'],
    [`${WIDE.replace('00:00,', '')},24:00\n`, 'line 1: the header has a column 24:00'],
    [`${WIDE}\n${wideRow('a', {}, 47)}`, 'line 2: the row has 49 cells, but the header has 50'],
    [`${LONG}\na,2024-07-24T09:00,1,5`, 'line 2: the row has 4 cells, but the header has 3'],
    [`${WIDE}\n\n${wideRow('a', { 34: 'abc' })}`, 'line 3, column 17:00: "abc" is not a decimal number of kWh'],
    [`${LONG}\n,2024-07-24T09:00,1`, 'line 2, column supply_point: the cell is empty'],
    [`${LONG}\na,2024-07-24T09:10,1`, 'line 2, column start: "2024-07-24T09:10" is not on the half hour'],
    [`${LONG}\na,2024-07-24T09:00,1\n"b,2024-07-24T09:00,1\n`, 'line 3: a quotation mark is misplaced or never closed'],
    [Buffer.from([...Buffer.from(`${LONG}\n`), 0x93, 0x8c]), 'line 2: this is not UTF-8 text'],
    [
      `${LONG}\na,2024-07-24T09:00,1\na,2024-07-24T09:30,2\nb,2024-07-24T09:30,3\na,2024-07-24T09:30,2.5`,
      'line 5: a has 2.5 kWh at 2024-07-24T09:30+09:00, but line 3 gives 2 kWh',
    ],
  ])('is refused with its place and cause (%#)', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});
