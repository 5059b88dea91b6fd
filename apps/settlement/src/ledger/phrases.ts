import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'opening-load': { en: 'opening load {loadId}', ja: '移行時の残高の取込み（{loadId}）' },
});
