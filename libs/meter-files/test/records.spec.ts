import { encode } from 'iconv-lite';
import writeExcelFile from 'write-excel-file/node';
import { contractChangeSchema, contractInputSchema, customerInputSchema, openingRowSchema } from '#contracts';
import { lines, POINT } from '#fixtures';
import { inLanguage } from '#i18n';
import { readAllRecords } from './wording';

async function read(content, schema = contractInputSchema, chunkBytes = 7) {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkBytes) }, (_, index) =>
    bytes.subarray(index * chunkBytes, (index + 1) * chunkBytes),
  );
  return (await readAllRecords(chunks, schema)).map(({ value, place }) => ({ value, place: inLanguage(place, 'en') }));
}

const CONTRACT = {
  id: '007',
  customerId: 'k1',
  supplyPoint: POINT,
  startsOn: '2024-07-01',
  meteringDay: 5,
  hasArrears: true,
  voltage: 'low',
};
const HEADER = 'id,customer_id,supply_point,starts_on';
const ROW = `c1,k1,${POINT},2024-07-01`;

it.each([
  [
    'CSV',
    'line 3',
    () =>
      lines(
        'HAS_ARREARS,Supply Point,meteringDay,id,customer_id,starts_on,voltage\r\n\r',
        `TRUE,${POINT},5,007,k1,2024-07-01,Low`,
      ),
  ],
  [
    'Japanese CSV',
    'line 3',
    () =>
      encode(
        lines(
          '契約一覧',
          '契約番号,お客様番号,供給地点特定番号,供給開始日,検針日,has_arrears,voltage,備考',
          `'007,k1,03-0011-2233-4455-6677-8899,令和6年7月1日,５,有,low,要確認`,
        ),
        'cp932',
      ),
  ],
  ['JSON Lines', 'line 2', () => `\n${JSON.stringify(CONTRACT)}`],
  ['JSON', 'contracts[0]', () => JSON.stringify({ contracts: [CONTRACT] })],
  [
    'a workbook',
    'sheet "Sheet1", row 2',
    () => writeExcelFile([Object.keys(CONTRACT), Object.values(CONTRACT)]).toBuffer(),
  ],
])('reads a contract from %s', async (_, place, write) => {
  expect(await read(await write())).toMatchObject([{ value: CONTRACT, place }]);
});

it('reads sums as accountants write them, and leaves out the field of an empty cell', async () => {
  const text = lines('kind;contract_id;period;金額;tax', 'balance;c1;2024-07;▲1,200,000;');
  expect(await read(text, openingRowSchema)).toMatchObject([{ value: { amount: '-1200000', tax: '0' } }]);
});

it.each([
  ['line 1: the column "has_arears" is none of', lines(`${HEADER},has_arears`, `${ROW},true`)],
  ['line 1: the column "終了日" is none of', lines(`${HEADER},終了日`, `${ROW},2024/7/31`)],
  ['line 2, column has_arrears: "maybe" is neither true nor false', lines(`${HEADER},has_arrears`, `${ROW},maybe`)],
  ['line 2, column metering_day: must be 31 or less', lines(`${HEADER},metering_day`, `${ROW},32`)],
  ['line 2, column supply_point: is required', lines(HEADER, 'c1,k1,,2024-07-01')],
  ['line 2, column id: "1.23457E+11" is what a spreadsheet', lines(HEADER, ROW.replace('c1', '1.23457E+11'))],
  [
    'write dates as 2024-07-24',
    lines('kind,contract_id,effective_on', 'cancellation,c1,01/08/2024'),
    contractChangeSchema,
  ],
  ['line 2, column kind', lines('name,id,kind', 'Max,k1,person'), customerInputSchema],
  ['line 2: this is not JSON', lines(JSON.stringify(CONTRACT), '{"supplyPoint"')],
  ['line 1: plan: holds a zero byte', JSON.stringify({ ...CONTRACT, plan: '\0' })],
])('names the place of a fault: %s', async (message, text, schema = contractInputSchema) => {
  await expect(read(text, schema)).rejects.toThrow(message);
});

it('takes a quotation mark inside a cell for a plain character, however long the file', async () => {
  const rows = ['k1,a"b,other', 'k2,"c""\n",other', ...Array(20_000).fill(`k3,${'d'.repeat(60)},other`)];
  const records = await read(lines('id,name,kind', rows), customerInputSchema, 10_000);

  expect(records.slice(0, 2).map(({ value }) => value.name)).toEqual(['a"b', 'c"']);
  expect(records.at(-1).place).toBe(`line ${rows.length + 2}`);
});
