import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'not-a-supply-point': {
    en: '{text} is not a supply point of 22 digits',
    ja: '{text} は22桁の供給地点特定番号ではありません',
  },
});
