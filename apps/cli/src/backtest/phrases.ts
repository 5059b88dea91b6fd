import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'backtest-ends-before-start': {
    en: '{to} is before --from, {from}',
    ja: '{to} は --from（{from}）より前の日付です',
  },
  'not-a-window': {
    en: '{text} is not of the form 17:00-20:00',
    ja: '{text} は時間帯として読めません。17:00-20:00 の形式で指定してください',
  },
  'programs-share-an-id': {
    en: 'two programs have the id {id}; give each its own',
    ja: 'ID が {id} のプログラムが2つあります。それぞれ別の ID にしてください',
  },
  'backtest-uses-fixed-price': { en: '{objection}; its own price is used', ja: '{objection}。固定の単価で計算します' },
  'backtest-measured-nothing': {
    en: '{programId} has measured nothing from {from} to {to}; the readings must cover those days, and some weeks before, or a year for a monthly reward',
    ja: '{programId} では、{from} から {to} までの算定結果が1件もありません。この期間と、その前の数週間分（月間の特典では1年分）の30分値が必要です',
  },
  'page-not-writable': { en: 'cannot be written ({cause})', ja: 'ファイルに書き込めません（{cause}）' },
});
