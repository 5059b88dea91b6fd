import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'objector-never-held-contract': {
    en: 'customer {customerId} has never held contract {contractId}',
    ja: 'お客さま {customerId} は、契約 {contractId} の現在または過去の契約者ではありません',
  },
  objection: { en: 'objection {objectionId}', ja: 'この異議申立（{objectionId}）' },
  'objection-not-found': {
    en: 'there is no objection {objectionId} in program {programId}',
    ja: '節電プログラム {programId} に異議申立 {objectionId} はありません',
  },
  'objection-received-in-future': { en: 'cannot be in the future', ja: '受付日には、本日以前の日付を指定してください' },
  'objection-still-open': {
    en: 'objection {objectionId} to this statement is still being dealt with',
    ja: 'この明細への異議申立（受付番号 {objectionId}）はすでに受け付けており、ただいま確認しております',
  },
  'objection-already-decided': {
    en: 'it is already {status}, by {by}',
    ja: 'この異議申立は、すでに {by} が{status}しています',
  },
  'upholding-approved-by-maker': {
    en: 'a restatement of this size must be upheld by a second person',
    ja: 'この金額の再計算は、認容を起案した方とは別の方が認容してください',
  },
  'objection-erased': { en: '(erased)', ja: '（消去済み）' },
});
