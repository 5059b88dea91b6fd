import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'named-application': { en: 'application {applicationId}', ja: '参加申込「{applicationId}」' },
  'application-not-found': {
    en: 'there is no application {applicationId} in program {programId}',
    ja: 'プログラム {programId} に参加申込 {applicationId} は見つかりません',
  },
  'application-has-other-addresses': {
    en: 'application {applicationId} has other addresses',
    ja: '参加申込 {applicationId} は、異なるメールアドレスですでに登録されています',
  },
  'applied-in-the-future': { en: 'is in the future', ja: '申込日に未来の日付は指定できません' },
  'application-already-pending': {
    en: 'application {applicationId} for {contractId} waits for a decision',
    ja: '需給契約 {contractId} には、審査待ちの参加申込 {applicationId} があります',
  },
  'already-a-member': {
    en: '{contractId} is already a member',
    ja: 'ご契約（{contractId}）は、すでにこのプログラムに参加しています',
  },
  'start-before-application': {
    en: 'is before the application, on {appliedOn}',
    ja: '参加開始日には、申込日（{appliedOn}）以降の日付を指定してください',
  },
  'start-before-conditions-held': {
    en: 'is before {mendedOn}, since when the conditions have held',
    ja: '参加開始日には、条件を満たした日（{mendedOn}）以降の日付を指定してください',
  },
  'application-already-accepted': {
    en: '{by} accepted this application at {at}',
    ja: 'この申込は、{at} に「{by}」が承認しています',
  },
  'application-already-refused': {
    en: '{by} refused this application at {at}',
    ja: 'この申込は、{at} に「{by}」が却下しています',
  },
  'condition-newly-broken': {
    en: 'a condition is no longer met: {reason}',
    ja: '満たしていない条件が増えました：{reason}',
  },
  'conditions-now-met': {
    en: 'of the conditions that were shown as broken, the contract now meets {count}',
    ja: '満たしていなかった条件のうち{count}件を、現在は満たしています',
  },
  'participation-has-started': {
    en: '{contractId} has taken part since {startsOn}; expel the member instead',
    ja: '需給契約 {contractId} は {startsOn} から参加しているため、申込は却下できません。参加を終わらせるには除名してください',
  },
  'application-superseded': {
    en: '{contractId} has since joined by application {applicationId}',
    ja: '需給契約 {contractId} はその後、参加申込 {applicationId} で参加しているため、この申込は却下できません',
  },
  'login-not-known': {
    en: "the link that opened this page does not say who you are; sign in to your retailer's website and open it from there",
    ja: 'このページを開いたリンクでは、ご本人かどうかを確認できません。会員サイトにログインして、開き直してください',
  },
  'program-not-offered': {
    en: 'this program takes no application here for your contract',
    ja: 'このご契約では、この画面からこのプログラムにお申し込みいただけません',
  },
  'applied-too-often': {
    en: 'no more applications are taken today; try again tomorrow, or ask your retailer',
    ja: '本日は、これ以上お申し込みいただけません。明日以降にお試しいただくか、電力会社にお問い合わせください',
  },
});
