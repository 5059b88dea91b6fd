import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'before-cut-over': {
    en: 'no money moves in {programId} before its cut-over on {cutOverOn}',
    ja: '節電プログラム {programId} は、移行日（{cutOverOn}）になるまで計上や支払いができません',
  },
});
