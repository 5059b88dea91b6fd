import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  // Places
  'file-line': { en: 'line {line}', ja: '{line}行目' },
  'file-column': { en: 'column {column}', ja: '「{column}」列' },
  'file-column-number': { en: 'column {column}', ja: '{column}列目' },
  'file-cell': { en: '{row}, {within}', ja: '{row}、{within}' },
  'file-item': { en: '{path}', ja: '{path}' },
  'file-part': { en: 'part {path}', ja: '内部ファイル {path}' },

  'too-many-bad-rows': {
    en: 'more than {most} rows are bad; the first is {first}',
    ja: '不正な行が{most}行を超えています。最初の例は次のとおりです。{first}',
  },
  'all-rows-bad': {
    en: 'every row is bad; the first is {first}',
    ja: 'すべての行が不正です。最初の例は次のとおりです。{first}',
  },
  'too-many-warnings': {
    en: 'warnings after the first {most} are left out',
    ja: '警告が{most}件を超えたため、以降は省略します',
  },
  'option-contradicts-file': {
    en: '{option} contradicts the file, which says {inFile}',
    ja: '{option}の指定が、ファイルの内容（{inFile}）と食い違っています',
  },

  // Limits
  'file-too-large': {
    en: 'the file has more than {most} bytes, as sent or unpacked; split the file',
    ja: 'ファイルが、送信時または展開後に{most}バイトを超えています。ファイルを分割してください',
  },
  'file-unpacks-too-far': {
    en: 'the file unpacks to more than {most} times its size; send it unpacked',
    ja: '展開後のサイズが元の{most}倍を超えています。圧縮せずに送ってください',
  },
  'file-packed-too-often': {
    en: 'the file is packed more than {most} times over; pack it once',
    ja: 'ファイルが{most}回を超えて重ねて圧縮されています。圧縮は1回にしてください',
  },
  'zip-too-large': {
    en: 'a zip, or a workbook with its shared texts, has more than {most} bytes; split the file, or send it as CSV or gzip',
    ja: 'zip ファイルまたは Excel ブック（共有文字列を含む）が{most}バイトを超えています。ファイルを分割するか、CSV または gzip で送ってください',
  },
  'too-many-zip-entries': {
    en: 'the zip has more than {most} entries; send one file at a time',
    ja: 'zip 内のファイルが{most}個を超えています。1ファイルずつ送ってください',
  },
  'zip-list-too-large': {
    en: "the zip's list of contents has more than {most} bytes; pack it again",
    ja: 'zip のファイル一覧が{most}バイトを超えています。圧縮し直してください',
  },
  'too-many-rows': {
    en: 'the file has more than {most} lines or rows; split the file',
    ja: 'ファイルが{most}行を超えています。ファイルを分割してください',
  },
  'row-too-long': {
    en: 'a row, a JSON item or an XML text runs past {most} characters; close any open quotation, or shorten it',
    ja: '1行（JSON では1件、XML では1つのテキスト）が{most}文字を超えています。引用符の閉じ忘れがないか確認するか、短くしてください',
  },
  'too-many-columns': {
    en: 'the row has more than {most} columns; remove those that are not needed',
    ja: '列が{most}列を超えています。不要な列を削除してください',
  },
  'cell-too-long': {
    en: 'the cell has more than {most} characters; shorten it, or remove its column',
    ja: 'セルが{most}文字を超えています。短くするか、この列を削除してください',
  },
  'site-or-id-too-long': {
    en: 'a site or an id has more than {most} characters; give a shorter one',
    ja: '地点の番号または ID が{most}文字を超えています。短いものにしてください',
  },
  'file-nested-too-deep': {
    en: 'the content is nested more than {most} deep; send flat records',
    ja: '入れ子が{most}段を超えています。入れ子のないレコードにしてください',
  },
  'too-many-xml-nodes': {
    en: 'one XML record, with what stands around it, has more than {most} elements and attributes; split the record',
    ja: 'XML の1レコード（外側の要素を含む）の要素と属性が{most}個を超えています。レコードを分割してください',
  },
  'xml-record-too-long': {
    en: 'one XML record, with what stands around it, spreads over more than {most} characters; split the record',
    ja: 'XML の1レコード（外側の要素を含む）が{most}文字を超えています。レコードを分割してください',
  },
  'too-many-meters': {
    en: 'the message has more than {most} meters; send it in parts',
    ja: '電文内の計器が{most}台を超えています。電文を分割して送ってください',
  },
  'too-many-sheets': {
    en: 'the workbook has more than {most} sheets; split the file',
    ja: 'ブックのシートが{most}枚を超えています。ファイルを分割してください',
  },
  'too-many-shared-texts': {
    en: 'the workbook has more than {most} shared texts; split the file, or save it as CSV',
    ja: 'ブック内の文字列が{most}種類を超えています。ファイルを分割するか、CSV で保存してください',
  },
  'too-many-cell-formats': {
    en: 'the workbook has more than {most} cell formats; save it as CSV',
    ja: 'ブック内のセルの書式が{most}種類を超えています。CSV で保存してください',
  },
  'workbook-lists-too-large': {
    en: "the workbook's lists of sheets and formats have more than {most} bytes; save it as CSV",
    ja: 'ブックのシートと書式の一覧が{most}バイトを超えています。CSV で保存してください',
  },
  'too-many-days-of-site': {
    en: 'one site has more than {most} days; check the dates, or split the file',
    ja: '1地点のデータが{most}日分を超えています。日付を確認するか、ファイルを分割してください',
  },
  'too-many-days-at-once': {
    en: 'more than {most} days fall to sites that are checked together; split the file',
    ja: 'まとめて確認する地点のデータが、延べ{most}日分を超えています。ファイルを分割してください',
  },
  'too-many-market-rows': {
    en: 'the file has more than {most} rows of market data; split the file',
    ja: '市場データが{most}行を超えています。ファイルを分割してください',
  },
  'too-many-events-in-file': {
    en: 'the file has more than {most} events; split the file',
    ja: 'ファイル内の節電要請が{most}件を超えています。ファイルを分割してください',
  },
  'too-many-records': {
    en: 'the file has more than {most} records; split the file',
    ja: 'ファイル内のデータが{most}件を超えています。ファイルを分割してください',
  },
  'days-exceed-memory': {
    en: 'more than {most} sites and days of sites do not fit in memory; split the file by site, or give Node more memory, as with NODE_OPTIONS=--max-old-space-size=16000',
    ja: '地点数と延べ日数の合計が{most}を超え、メモリに収まりません。ファイルを地点ごとに分割するか、NODE_OPTIONS=--max-old-space-size=16000 のようにメモリを増やしてください',
  },
  'members-exceed-memory': {
    en: 'more than {most} members do not fit in memory; split the file, or give Node more memory, as with NODE_OPTIONS=--max-old-space-size=16000',
    ja: '参加者が{most}件を超え、メモリに収まりません。ファイルを分割するか、NODE_OPTIONS=--max-old-space-size=16000 のようにメモリを増やしてください',
  },
  'rows-exceed-memory': {
    en: 'more than {most} rows do not fit in memory; split the file, or give Node more memory, as with NODE_OPTIONS=--max-old-space-size=16000',
    ja: 'データが{most}行を超え、メモリに収まりません。ファイルを分割するか、NODE_OPTIONS=--max-old-space-size=16000 のようにメモリを増やしてください',
  },
});
