import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'consent-not-presumed': {
    en: '{programId} presumes no consent {consent}',
    ja: '{programId} に {consent} というみなし同意はありません',
  },
});
