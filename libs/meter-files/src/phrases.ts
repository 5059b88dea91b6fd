import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'file-line': { en: 'line {line}', ja: '{line}行目' },
  'file-column': { en: 'column {column}', ja: '「{column}」列' },
  'file-column-number': { en: 'column {column}', ja: '{column}列目' },
  'file-cell': { en: '{row}, {within}', ja: '{row}、{within}' },
  'file-item': { en: '{path}', ja: '{path}' },
  'file-part': { en: 'part {path}', ja: '内部ファイル {path}' },
});
