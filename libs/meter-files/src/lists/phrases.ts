import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'row-does-not-count': {
    en: 'says {text}, but every row of this file counts; remove the row, or the column',
    ja: '{text} とありますが、このファイルの行はすべて有効として扱われます。この行か、この列を削除してください',
  },
  'column-unknown': {
    en: 'the column {column} is none of {columns}',
    ja: '{column} という列は使えません。使える列は {columns} です',
  },
  'cell-not-a-whole-number': { en: '{text} is not a whole number', ja: '{text} は整数ではありません' },
  'end-not-after-start': {
    en: 'must be after the start: it is the first day without',
    ja: '開始日より後の日付にしてください（最終日の翌日を入力します）',
  },

  'event-not-in-file': {
    en: 'the events file has no event {eventId}',
    ja: '節電要請のファイルに {eventId} がありません',
  },
  'event-id-repeated': {
    en: '{earlier} gives the id {eventId} to another event',
    ja: 'ID {eventId} は、{earlier}の別の節電要請で使われています',
  },
  'event-times-not-japanese': {
    en: "events' times must be Japan time",
    ja: '節電要請の時刻は日本時間で入力してください',
  },
  'time-is-a-range': {
    en: '{text} is a range, and not one time',
    ja: '{text} は時間帯です。時刻を1つだけ入力してください',
  },
  'event-ends-on-other-day': {
    en: 'is on another day than the start, in Japan',
    ja: '終了が、日本時間で開始と別の日になっています',
  },
  'price-not-per-kwh': {
    en: 'a price is in yen or points for one kWh, but this one is headed {heading}',
    ja: '単価は 1 kWh あたりの円またはポイントで入力します。見出しが {heading} の列は使えません',
  },
  'listed-price-not-used': {
    en: '{place}: {objection}; its own price is used',
    ja: '{place}: {objection}。プログラムの単価を使用します',
  },
  'listed-prices-not-used': {
    en: '{place}: {objection}; its own price is used, here and on {others}',
    ja: '{place}: {objection}。この行とほか{others}で、プログラムの単価を使用します',
  },
  'listed-events-overlap': {
    en: '{place}: {eventId} overlaps {earlierId}, and both are counted',
    ja: '{place}: {eventId} は {earlierId} と時間帯が重なっていますが、どちらも算定します',
  },
  'cell-not-a-choice': { en: '{text} is none of {choices}', ja: '{text} は使えません。使える値は {choices} です' },
  'money-not-in-yen': {
    en: 'sums are in yen or points, but this column is headed {heading}',
    ja: '金額は円またはポイントの単位で入力します。見出しが {heading} の列は使えません',
  },
  'money-has-tax': {
    en: 'an amount is without tax, but this column is headed {heading}',
    ja: '金額は税抜で入力します。見出しが {heading} の列は使えません',
  },
  'money-lacks-tax': {
    en: "a bill's charges include tax, but this column is headed {heading}",
    ja: '請求の料金は税込で入力します。見出しが {heading} の列は使えません',
  },
});
