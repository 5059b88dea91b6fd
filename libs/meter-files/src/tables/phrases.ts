import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'sheet-row': { en: 'sheet {sheet}, row {row}', ja: 'シート {sheet} の{row}行目' },
});
