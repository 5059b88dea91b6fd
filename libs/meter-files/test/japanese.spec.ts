import { contractInputSchema } from '#contracts';
import { assertSupplyPoint, describeFault } from '#domain';
import { lines, oneSlotMessage, POINT, zipOf } from '#fixtures';
import { Inspection, readEvents, readMembers, readReadings } from '#meter-files';
import { findShippedProgram } from '#programs';
import { bytesOf, readFile } from './read-file';
import { readAllRecords } from './wording';
import { sheetRow, workbookParts } from './workbook-parts';

const HEADER = '供給地点特定番号,開始日時,使用量';
const GOOD = `${POINT},2024/7/24 17:00,0.5`;

const refusalOf = (content, options?) => readFile(content, options).catch((error) => error);

it.each([
  [
    'cell-not-a-number',
    lines(HEADER, `${POINT},2024/7/24 17:00,不明`),
    '2行目、「使用量」列: "不明" は数値として読めません。0.25 のように入力してください',
  ],
  [
    'unit-missing',
    lines('供給地点特定番号,開始日時,値', GOOD),
    '1行目: "値" の列に単位の記載がありません。「単位」（unit=kWh または unit=Wh または unit=kW）を指定してください',
  ],
  [
    'value-column-unknown',
    lines('供給地点特定番号,開始日時,量目', GOOD),
    '1行目: 30分値の列（「使用量」など）が見つかりません（ファイルの列: "供給地点特定番号"、"開始日時"、"量目"）。「値の列」（valueColumn=列名）を指定してください',
  ],
  [
    'formula-not-calculated',
    zipOf(
      workbookParts(
        sheetRow(...HEADER.split(',')) + sheetRow('a', '2024-07-24 17:00').replace('</row>', '<c><f>A1</f></c>$&'),
      ),
    ),
    'シート "7月" の2行目、「使用量」列: セルの数式が計算されていません。ブックを Excel で開いて保存し直してください',
  ],
  [
    'archive-damaged',
    zipOf({ 'a.csv': HEADER }).subarray(0, -5),
    'zip ファイルが壊れているか、途中で切れています。圧縮または保存をやり直してください',
  ],
])('words the refusal %s', async (code, content, japanese) => {
  const error = await refusalOf(content);
  expect([error.reason.code, describeFault(error).ja]).toEqual([code, japanese]);
});

it("keeps a cause's code and values, whatever is offered to mend it", async () => {
  const text = lines(HEADER, GOOD, `${POINT},2024/7/24 17:10,1`);
  const { reason } = await refusalOf(text, { skipBadRows: false });
  const [row] = (await readFile(text, { skipBadRows: true })).report.badRows;

  expect(reason).toMatchObject({ code: 'off-the-half-hour', values: row.reasonPhrase.values });
  expect(reason.ja).toBe(
    `${row.reasonPhrase.ja}。「不正な行を除いて取り込む」（skipBadRows=true）を指定すると、このような行を飛ばせます`,
  );
  expect(row.placePhrase).toEqual({
    code: 'file-cell',
    values: {
      row: { code: 'file-line', values: { line: 3 } },
      within: { code: 'file-column', values: { column: '開始日時' } },
    },
    en: 'line 3, column 開始日時',
    ja: '3行目、「開始日時」列',
  });
});

it('tells a program which option settles what is unclear, and the number of a limit', async () => {
  const unclear = await refusalOf(oneSlotMessage('20240724', 1, [{ kwh: '1' }]));
  const tooLong = await refusalOf(lines(HEADER, `a,${'x'.repeat(2001)},1`));
  expect([unclear.reason, tooLong.reason]).toMatchObject([
    { code: 'grid-revision-unknown', values: { option: 'revision' } },
    { code: 'cell-too-long', values: { most: 2000 } },
  ]);
});

it('spells an option as its caller does, in both languages', async () => {
  const inspection = new Inspection({}, (name, value) => `--${name} ${value}`);
  const runs = readReadings(bytesOf(lines(HEADER, '本社,2024/7/24 17:00,1')), inspection, assertSupplyPoint);
  const readAll = async () => {
    for await (const batch of runs) expect(batch).toEqual([]);
  };
  await expect(readAll()).rejects.toMatchObject({
    reason: {
      code: 'not-a-supply-point',
      en: expect.stringMatching(/; --site OLD=NEW replaces a key$/),
      ja: expect.stringMatching(/。「供給地点特定番号」（--site 旧番号=新番号）で置き換えられます$/),
    },
  });
});

it.each([
  [
    '「終了時刻」列',
    'イベントID,実施日,開始時刻,終了時刻,種別,単価',
    'e1,2024/7/24,18:00,17:00,下げ,33',
    (bytes) => readEvents(bytes, new Inspection(), findShippedProgram('tokyo-gas-2024')),
  ],
  [
    '「廃止日」列',
    '契約番号,お客様番号,供給地点特定番号,供給開始日,廃止日,参加開始日,脱退日,逆潮流',
    `c,k,${POINT},2024/7/2,2024/7/1,,,`,
    (bytes) => readMembers(bytes, new Inspection()),
  ],
  [
    '「検針日」列',
    '契約番号,お客様番号,供給地点特定番号,供給開始日,検針日',
    `c,k,${POINT},2024/7/1,32`,
    (bytes) => readAllRecords(bytes, contractInputSchema),
  ],
])("names a list's column as the file does: %s", async (column, header, row, read) => {
  await expect(read(bytesOf(lines(header, row)))).rejects.toMatchObject({ place: { ja: `2行目、${column}` } });
});

it('says how a file was understood', async () => {
  const { report } = await readFile(lines('7月分', HEADER, GOOD, GOOD, '合計,,1'));
  const { delimiterPhrase, layoutPhrase, labelsPhrase, unitPhrase, columnPhrases, otherRows, duplicates } = report;

  expect([delimiterPhrase, layoutPhrase, labelsPhrase, unitPhrase, ...columnPhrases].map(({ ja }) => ja)).toEqual([
    ...['カンマ区切り', '1行に1コマ', '時刻はコマの開始', 'kWh（記載がないため慣例による）'],
    ...['地点は「供給地点特定番号」列', '時刻は「開始日時」列', '値は「使用量」列'],
  ]);
  expect(
    [...otherRows.first, ...duplicates.first].map((row) => `${row.placePhrase.ja} ${row.reasonPhrase.ja}`),
  ).toEqual(['1行目 表題', '5行目 合計などの集計行', '4行目 3行目と同じ値です']);
});

it("cuts a bad row's text short in its values and both wordings", async () => {
  const name = `使用量${' _'.repeat(600)}`;
  const text = lines(`供給地点特定番号,開始日時,${name}`, GOOD, `${POINT},2024/7/24 17:30,不明`);
  const [{ placePhrase }] = (await readFile(text, { skipBadRows: true, valueColumn: '3', unit: 'kWh' })).report.badRows;
  const { en, ja, values } = placePhrase;
  expect([en, ja, values.within.values.column].map(({ length }) => length)).toEqual([501, 501, 501]);
});

it("keeps no words for a good row's place, and still stores it as a phrase", async () => {
  const header = 'contract_id,customer_id,supply_point,supply_start,supply_end,member_start,member_end,exporting';
  const [{ place }] = await readMembers(bytesOf(lines(header, `c,k,${POINT},2024-07-01,,,,`)), new Inspection());

  expect(Object.values(place).filter((value) => typeof value === 'string')).toEqual([]);
  expect(JSON.parse(JSON.stringify(place))).toEqual({
    code: 'file-line',
    values: { line: 2 },
    en: 'line 2',
    ja: '2行目',
  });
});
