import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'expected-grid-area': {
    en: 'expected the two digits of a grid area, such as "03"',
    ja: '供給エリアを、"03" のように2桁の数字で指定してください',
  },
  'expected-prefecture': {
    en: 'expected a prefecture\'s JIS code, such as "13"',
    ja: '都道府県を、"13" のように2桁の JIS コードで指定してください',
  },
});
