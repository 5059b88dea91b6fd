import writeExcelFile from 'write-excel-file/node';
import { customerInputSchema } from '#contracts';
import { POINT, zipOf } from '#fixtures';
import { readEventSites } from '#meter-files';
import { readFile, readingsIn, SLOTS, timeOf } from './read-file';
import { readAllRecords, readListWith } from './wording';
import { sheetRow, workbookParts } from './workbook-parts';

const workbookOf = (sheets) =>
  writeExcelFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
const dated = (iso, format) => ({ value: new Date(`${iso}Z`), type: Date, format });
const HEADER = ['供給地点特定番号', '開始日時', '使用量(kWh)'];

const rawWorkbook = (cells, parts?) =>
  zipOf(workbookParts(`${sheetRow(...HEADER)}<row r="5">${cells.join('')}</row>`, parts));
const [SITE, FIVE_PM, ONE] = [
  `<c t="str"><f>B1</f><v>${POINT}</v></c>`,
  '<c s="1"><v>45474.708333333328</v></c>',
  '<c><v>1</v></c>',
];

it('reads a download with a title, real dates and times, and empty cells', async () => {
  const ends = SLOTS.map((slot) => ({ value: (slot + 1) / 48, type: Number, format: '[h]:mm' }));
  const values = SLOTS.map((slot) => ({ 0: 0, 34: 1.25 })[slot] ?? null);
  const file = await workbookOf({
    data: [
      ['30分値'],
      [],
      ['お客様番号', '年月日', ...ends],
      [1234567, dated('2024-07-01T00:00', 'yyyy"年"m"月"d"日"'), ...values],
    ],
  });

  expect(await readingsIn(file)).toEqual(['1234567 2024-07-01T00:00 0', '1234567 2024-07-01T17:00 1250']);
});

it('reads every sheet that has a table, and says which it has left', async () => {
  const dayOf = (date) => [
    HEADER,
    ...SLOTS.map((slot) => [POINT, dated(`${date}T${timeOf(slot)}`, 'yyyy/m/d h:mm'), 1]),
  ];
  const { report } = await readFile(
    await workbookOf({
      表紙: [['ご使用量のお知らせ'], ['供給地点特定番号', '使用量(kWh)'], [POINT, 96]],
      '7月': dayOf('2024-07-31'),
      '8月': dayOf('2024-08-01'),
    }),
  );

  expect(report).toMatchObject({ format: ['xlsx'], readings: 96, gaps: { count: 0 } });
  expect(report.warnings).toEqual(['sheet "表紙" has no header that is known, and is not read']);
});

it('names both sheets where they disagree, and does not leave out one that is unclear', async () => {
  const sheetOf = (kwh, header = HEADER) => [header, [POINT, '2024-07-01 17:00', kwh]];
  await expect(readFile(await workbookOf({ a: sheetOf(1), b: sheetOf(2) }))).rejects.toThrow(
    /^sheet "b", row 2: .* but sheet "a", row 2 gives 1 kWh/,
  );
  await expect(
    readFile(await workbookOf({ a: sheetOf(1), b: sheetOf(2, ['site', 'start', 'value']) })),
  ).rejects.toThrow('has no unit');
});

it.each([
  [
    'furigana',
    ['<c t="s"><v>0</v></c>', FIVE_PM, ONE],
    { strings: '<si><r><t>本</t></r><r><t>社</t></r><rPh><t>ホンシャ</t></rPh></si>' },
    '本社 2024-07-01T17:00 1000',
  ],
  [
    'days counted from 1904',
    [SITE, '<c s="1"><v>44012.708333</v></c>', ONE],
    { properties: '<workbookPr date1904="1"/>' },
    `${POINT} 2024-07-01T17:00 1000`,
  ],
  [
    'the noise of a float',
    [SITE, FIVE_PM, '<c s="2"><v>1.0004999999999999</v></c>'],
    {},
    `${POINT} 2024-07-01T17:00 1001`,
  ],
])('is not misled by %s', async (_, cells, parts, reading) => {
  expect(await readingsIn(rawWorkbook(cells, parts))).toEqual([reading]);
});

it("takes the site from a sheet's name, and heeds a unit in its name or in a cell's format", async () => {
  const table = (value) => [
    ['開始日時', '使用量'],
    ['2024-07-01 17:00', value],
  ];
  expect(await readingsIn(await workbookOf({ [POINT]: table(1) }))).toEqual([`${POINT} 2024-07-01T17:00 1000`]);

  for (const sheets of [
    { '使用量(Wh)': table(250) },
    { a: table({ value: 250, type: Number, format: '#,##0"Wh"' }) },
  ]) {
    await expect(readFile(await workbookOf(sheets), { site: 'a' })).rejects.toThrow('suggests another unit');
    expect(await readingsIn(await workbookOf(sheets), { site: 'a', unit: 'Wh' })).toEqual(['a 2024-07-01T17:00 250']);
  }
});

it('refuses a row that has slipped a column', async () => {
  await expect(readFile(rawWorkbook([SITE, FIVE_PM, '<c/>', ONE]))).rejects.toThrow('row 5: the row has 4 cells');
});

it('leaves a hidden sheet, and says so', async () => {
  const { report } = await readFile(
    rawWorkbook([SITE, FIVE_PM, ONE], { sheets: '<sheet name="old" state="hidden" r:id="x"/>' }),
  );
  expect(report.warnings).toEqual(['sheet "old" is hidden, and is not read']);
});

it.each([
  ['column 使用量(kWh): "#DIV/0!"', [SITE, FIVE_PM, '<c t="e"><v>#DIV/0!</v></c>']],
  ['column 使用量(kWh): the cell has a formula that was never calculated', [SITE, FIVE_PM, '<c><f>A1</f></c>']],
  ['column 供給地点特定番号: the cell has a formula that was never calculated', ['<c><f>A1</f></c>', FIVE_PM, ONE]],
  ["column 供給地点特定番号: the workbook has lost the cell's text", ['<c t="s"><v>7</v></c>', FIVE_PM, ONE]],
  [
    'column 供給地点特定番号: "3.00112233445567e+20" is what a spreadsheet',
    ['<c><v>3.0011223344556698E+20</v></c>', FIVE_PM, ONE],
  ],
  [
    'column 供給地点特定番号: "1.00112233445567e+21" is what a spreadsheet',
    ['<c><v>1001122334455670000000</v></c>', FIVE_PM, ONE],
  ],
])('refuses %s', async (message, cells) => {
  await expect(readFile(rawWorkbook(cells))).rejects.toThrow(`sheet "7月", row 5, ${message}`);
});

describe('a formula that was never calculated', () => {
  const REFUSAL = 'the cell has a formula that was never calculated';
  const endingInFormula = async (header, texts) => [
    await zipOf(workbookParts(sheetRow(...header) + sheetRow(...texts).replace('</row>', '<c><f>A1</f></c></row>'))),
  ];
  const acceptancesWith = async (heading) =>
    readListWith(readEventSites, await endingInFormula(['event_id', 'supply_point', heading], ['e1', POINT]), ['e1']);

  it("is not taken for a customer's name", async () => {
    const bytes = await endingInFormula(['id', 'kind', 'name'], ['k1', 'household']);
    await expect(readAllRecords(bytes, customerInputSchema)).rejects.toThrow(`row 2, column name: ${REFUSAL}`);
  });

  it('is not taken for an acceptance, and does no harm in a column of remarks', async () => {
    await expect(acceptancesWith('回答')).rejects.toThrow(`row 2, column 回答: ${REFUSAL}`);
    expect([...(await acceptancesWith('備考')).list.get('e1').keys()]).toEqual([POINT]);
  });
});
