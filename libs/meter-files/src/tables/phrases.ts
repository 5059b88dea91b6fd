import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'table-is-xml': {
    en: 'expected a table, as CSV, TSV, .xlsx or JSON, but this is XML',
    ja: 'XML は使用できません。CSV、TSV、Excel（.xlsx）、JSON のいずれかの表を使用してください',
  },
  'column-missing': {
    en: 'the header has no column {column}, only {columns}',
    ja: '見出し行に「{column}」列がありません（ファイルの列: {columns}）',
  },
  'column-repeated': { en: 'the header has the column {column} twice', ja: '見出し行に「{column}」列が2つあります' },
  'row-width-differs': {
    en: 'the row has {cells} cells, but the header has {columns}',
    ja: 'この行は{cells}列ですが、見出し行は{columns}列です',
  },
  'second-table': {
    en: 'a second table starts here; send it as a file of its own',
    ja: 'ここから別の表が始まっています。表ごとにファイルを分けてください',
  },
  'quotation-mark-misplaced': {
    en: 'a quotation mark is misplaced or never closed',
    ja: '引用符（"）の位置が正しくないか、閉じられていません',
  },

  // Rows that are passed over
  'row-is-title': { en: 'a title', ja: '表題' },
  'row-is-subheader': { en: 'a second row of headings', ja: '見出しの2行目' },
  'row-is-repeated-heading': { en: 'a repeated heading', ja: '見出しの繰り返し' },
  'row-is-total': { en: 'a total', ja: '合計などの集計行' },
  'row-is-note': { en: 'a note', ja: '注記' },

  'json-has-no-objects': {
    en: 'expected a list of objects, or one object on each line',
    ja: 'オブジェクトの配列か、1行に1つのオブジェクトで記述してください',
  },
  'json-item-not-object': { en: 'expected an object', ja: '項目名と値の組（オブジェクト）になっていません' },
  'json-day-length': {
    en: 'has {count} values, and a day has {slots} half hours',
    ja: '値が{count}個あります。1日分は{slots}コマです',
  },
  'json-field-comes-late': {
    en: 'is in none of the first items; give it in the first too, as null if need be',
    ja: '冒頭のデータにはない項目です。最初の1件にも入れてください（値がなければ null）',
  },

  'sheet-row': { en: 'sheet {sheet}, row {row}', ja: 'シート {sheet} の{row}行目' },
  'sheet-hidden': {
    en: 'sheet {sheet} is hidden, and is not read',
    ja: 'シート {sheet} は非表示のため、読み込みません',
  },
  'sheet-not-understood': {
    en: 'sheet {sheet} has no header that is known, and is not read',
    ja: 'シート {sheet} は見出し行を認識できないため、読み込みません',
  },
  'formula-not-calculated': {
    en: 'the cell has a formula that was never calculated; open the workbook, and save it again',
    ja: 'セルの数式が計算されていません。ブックを Excel で開いて保存し直してください',
  },
  'cell-text-lost': {
    en: "the workbook has lost the cell's text; open it, and save it again",
    ja: 'セルの文字列がブックから失われています。ブックを Excel で開いて保存し直してください',
  },
  'workbook-lacks-part': {
    en: 'the workbook is damaged: it lacks its part {path}',
    ja: 'ブックが壊れています（内部ファイル {path} がありません）',
  },
  'workbook-bad-sheet-name': {
    en: 'the workbook is damaged: a sheet has the name {sheet}',
    ja: 'ブックが壊れています（シート名 {sheet} が長すぎます）',
  },
  'workbook-bad-row-number': {
    en: 'the workbook is damaged: a row has the number {row}',
    ja: 'ブックが壊れています（行番号 {row} は正しくありません）',
  },
  'workbook-bad-address': {
    en: 'the workbook is damaged: a cell has the address {address}',
    ja: 'ブックが壊れています（セル番地 {address} は正しくありません）',
  },
});
