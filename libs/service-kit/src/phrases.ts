import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'differs-from-record': {
    en: '{what} is on record with {fields}',
    ja: '{what}は、異なる内容（{fields}）ですでに登録されています',
  },
  'repeated-item': { en: 'repeats {first}', ja: '{first} と重複しています' },
});
