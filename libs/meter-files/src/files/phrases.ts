import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'file-empty': { en: 'the file is empty', ja: 'ファイルが空です' },
  'file-is-old-workbook': {
    en: 'this is an old .xls workbook, or one with a password; save it as .xlsx without one',
    ja: '古い形式（.xls）のブックか、パスワード付きのブックです。パスワードなしの .xlsx 形式で保存してください',
  },
  'file-is-pdf': {
    en: 'this is a PDF, which cannot be read as a table',
    ja: 'PDF は表として読み込めません。CSV または Excel のファイルを使用してください',
  },
  'file-not-text': {
    en: 'this is not text in UTF-8, CP932 or UTF-16, or it mixes them',
    ja: '文字コードが UTF-8、シフト JIS（CP932）、UTF-16 のいずれでもないか、混在しています',
  },
  'encoding-unknown': {
    en: 'the declared encoding {encoding} is unknown',
    ja: '宣言されている文字コード {encoding} には対応していません',
  },

  'inside-gzip': { en: 'gzip', ja: 'gzip の中身' },
  'archive-damaged': {
    en: 'the {format} file is damaged or cut short ({detail})',
    ja: '{format} ファイルが壊れているか、途中で切れています。{detail}',
  },
  'zip-has-password': {
    en: 'the zip has a password; send it without',
    ja: 'zip ファイルにパスワードがかかっています。パスワードなしで送ってください',
  },
  'zip-not-one-file': {
    en: 'a zip must be an .xlsx workbook or hold one file, but this one holds {count}: {names}',
    ja: 'zip に入れられるファイルは1つだけですが、{count}個入っています{names}',
  },

  'json-has-preamble': {
    en: 'JSON may have no comment or code fence before it',
    ja: 'JSON の前にコメントやコードブロックの記号は置けません。削除してください',
  },
  'json-cut-short': { en: 'the JSON is cut short', ja: 'JSON が途中で切れています' },
  'json-has-two-lists': {
    en: 'there are two lists, {first} and {second}; send one at a time',
    ja: '配列が2つ（{first} と {second}）あります。1つずつ送ってください',
  },
  'json-field-beside-list': {
    en: 'is not read beside the list; put it in each item, or give it as an option',
    ja: '配列の外にあるこの項目は読み込まれません。配列の各要素に入れるか、取込み時に指定してください',
  },

  'xml-damaged': {
    en: 'the XML is damaged or cut short: {detail}',
    ja: 'XML が壊れているか、途中で切れています。{detail}',
  },
  'xml-has-doctype': {
    en: 'XML with a DOCTYPE is not read; remove it',
    ja: 'DOCTYPE 宣言のある XML は読み込めません。宣言を削除してください',
  },
  'xml-has-entity': {
    en: 'XML with an ENTITY declaration is not read; remove it',
    ja: 'ENTITY 宣言のある XML は読み込めません。宣言を削除してください',
  },
});
