import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'control-rows-differ': {
    en: 'is {controlRows}, but there are {rows} rows',
    ja: '照合用の件数は{controlRows}件ですが、データは{rows}件あります',
  },
  'control-total-differs': {
    en: 'is {controlTotal}, but the rows add up to {total}',
    ja: '照合用の合計額は {controlTotal} ですが、データの合計は {total} です',
  },
  'keys-of-one-person': {
    en: "{refusal}; under this program's approval rule, the keys that one person has made count as that person",
    ja: '{refusal}。このプログラムの承認規則では、同じ方が発行した API キーは、その方ご本人として扱います',
  },
});
