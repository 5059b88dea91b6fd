import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'nothing-to-write-off': {
    en: 'nothing of {period} is open',
    ja: 'この期間（{period}）には、未払残高も未収残高もありません',
  },
  'repayment-above-receivable': {
    en: 'the receivable is only {receivable}',
    ja: '未収残高（{receivable}）を超える金額は指定できません',
  },
  'no-discount-to-transfer': {
    en: 'no discount of {period} is open or forfeited',
    ja: 'この期間（{period}）には、振込に切り替えられる未払いまたは失効済みの割引がありません',
  },
  'expected-whole-yen': { en: 'expected whole yen', ja: '1円単位の整数で指定してください' },
  'tax-sign-differs': { en: "must have the amount's sign", ja: '消費税等相当額は、金額と同じ符号で指定してください' },
  'amount-is-zero': { en: 'cannot be zero', ja: '0以外の金額を指定してください' },
  'usage-ends-before-start': {
    en: 'cannot be before usageFrom',
    ja: '使用期間の最終日には、初日（usageFrom）以降の日付を指定してください',
  },
  'usage-period-too-long': { en: 'a bill covers {most} days at most', ja: '1件の請求の使用期間は{most}日までです' },
  'bill-month-far-from-usage': {
    en: 'is too far from the usage period; expected {first} to {last}',
    ja: '請求月が使用期間から離れすぎています。{first} から {last} までの月を指定してください',
  },
  'usage-already-billed': {
    en: 'bill {billId} already covers {from} to {through}; reissue or void that one',
    ja: '{from} から {through} までの使用期間には、すでに請求 {billId} があります。その請求を再発行するか、取り消してください',
  },
  'first-bill-missing': {
    en: "cannot tell whether this is among the first {count} usage periods, which {programId} discounts: no bill covers {startsOn}, the first day of supply; commit that bill first, or correct the contract's startsOn",
    ja: '供給開始日（{startsOn}）を含む請求がないため、節電プログラム {programId} の割引対象（最初の{count}回の使用期間）に当たるか判定できません。その請求を先に確定するか、需給契約の供給開始日（startsOn）を訂正してください',
  },
});
