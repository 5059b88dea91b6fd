import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'not-kwh': {
    en: '{text} is not a decimal number of kWh, such as 0.25',
    ja: '{text} は使用量として読めません。kWh を 0.25 のような数値で指定してください',
  },
  'reading-too-large': {
    en: '{text} is beyond {most} kWh, the most that a half hour can hold',
    ja: '{text} は30分値の上限（{most} kWh）を超えています',
  },
});
