import { z } from 'zod';
import { readCsvRecords, readJsonLines } from './records';

const schema = z.strictObject({
  supplyPoint: z.string().length(3),
  meteringDay: z.int().max(31).nullable().optional(),
  hasArrears: z.boolean().default(false),
});

async function read(reader, text) {
  // A byte at a time, so that no record lies in one chunk.
  const bytes = [...Buffer.from(text)].map((byte) => Uint8Array.of(byte));
  const records = [];
  for await (const batch of reader(bytes, schema)) records.push(...batch);
  return records;
}

const FIRST = { supplyPoint: '007', meteringDay: 5, hasArrears: true };
const SECOND = { supplyPoint: '008', hasArrears: false };

it('reads the same records from CSV and from JSON Lines', async () => {
  expect(await read(readCsvRecords, 'HAS_ARREARS,supply_point,metering_day\r\nTRUE,007,5\r\n\r\n,008,')).toEqual([
    { value: FIRST, line: 2 },
    { value: SECOND, line: 4 },
  ]);
  expect(await read(readJsonLines, `${JSON.stringify(FIRST)}\r\n\n{"supplyPoint": "008"}`)).toEqual([
    { value: FIRST, line: 1 },
    { value: SECOND, line: 3 },
  ]);
});

it.each([
  [readCsvRecords, 'supply_point,has_arears\n007,true', 'line 1: the column "has_arears" is none of'],
  [readCsvRecords, 'supply_point,has_arrears\n007,yes', 'line 2, column has_arrears: "yes" is neither true nor false'],
  [readCsvRecords, 'supply_point,metering_day\n007,32', 'line 2, column metering_day: Too big'],
  [readCsvRecords, 'supply_point,metering_day\n,1', 'line 2, column supply_point: is required'],
  [readJsonLines, '{"supplyPoint": "007"}\n{"supplyPoint"', 'line 2: this is not JSON'],
  [readJsonLines, '{"supplyPoint": "00\\u0000"}', 'line 1: supplyPoint: holds a zero byte'],
])('names the place of fault %#', async (reader, text, message) => {
  await expect(read(reader, text)).rejects.toThrow(message);
});

it('takes a quotation mark inside a cell for a plain character, however long the file', async () => {
  const rows = ['a"b,1', '"c""\n",2', ...Array(200_000).fill('007,3')];
  const bytes = ['supply_point,metering_day', ...rows].map((row) => Buffer.from(`${row}\n`));
  const chunks = Array.from({ length: 201 }, (_, index) =>
    Buffer.concat(bytes.slice(index * 1000, (index + 1) * 1000)),
  );
  const records = [];
  for await (const batch of readCsvRecords(chunks, z.object({ supplyPoint: z.string(), meteringDay: z.int() }))) {
    records.push(...batch);
  }

  expect(records.slice(0, 2).map(({ value }) => value.supplyPoint)).toEqual(['a"b', 'c"']);
  expect(records.at(-1).line).toBe(rows.length + 2);
});
