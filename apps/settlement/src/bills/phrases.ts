import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  bill: { en: 'bill {billId}', ja: 'この請求（{billId}）' },
  'bill-revision': { en: 'revision {revision} of bill {billId}', ja: '請求 {billId} の第{revision}版' },
  'bill-run': { en: 'run {runId}', ja: 'この請求処理（{runId}）' },
  'bill-not-found': { en: 'there is no bill {billId}', ja: '請求 {billId} はありません' },
  'bill-run-not-found': {
    en: 'there is no ended bill run {runId}',
    ja: '請求処理 {runId} は存在しないか、まだ終了していません',
  },
  'bill-run-has-ended': {
    en: 'run {runId} has ended; give this bill another',
    ja: '請求処理 {runId} は終了しています。この請求には別の請求処理を指定してください',
  },
  'discount-changed': {
    en: 'the discount is now {discount}; quote the bill again',
    ja: '割引額が{discount}円に変わっています。割引額をもう一度照会してください',
  },
  'bills-still-being-answered': {
    en: 'bills from {topic} are still being answered; try again',
    ja: '{topic} で受け取った請求をまだ処理しています。しばらくしてからもう一度お試しください',
  },
});
