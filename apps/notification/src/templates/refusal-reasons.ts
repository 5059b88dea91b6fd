import type { Condition } from '#domain';
import type { Language } from '#i18n';

type Words = Record<Language, string>;

const PLAN: Words = { ja: 'ご契約の料金プランが対象外です。', en: 'Your plan is not covered.' };
const PLACE: Words = {
  ja: 'ご使用場所が対象の地域にありません。',
  en: 'Your site is outside the area that is covered.',
};
const PAST: Words = {
  ja: 'これまでのお取引の状況により、お受けできません。',
  en: 'We cannot accept it because of past dealings.',
};
const OTHER: Words = { ja: '当社の判断により、お受けできません。', en: 'We have decided not to accept it.' };

const CONDITIONS: Record<Condition['rule'], Words> = {
  'grid-area': PLACE,
  prefecture: PLACE,
  plan: PLAN,
  'no-excluded-plan': PLAN,
  'direct-sale': PLAN,
  voltage: { ja: 'ご契約の電圧区分が対象外です。', en: 'The voltage of your supply is not covered.' },
  'no-excluded-supply': { ja: 'ご契約の種別が対象外です。', en: 'Your type of supply is not covered.' },
  'no-excluded-customer': { ja: 'ご契約の名義が対象外です。', en: 'Your kind of organisation is not covered.' },
  'able-to-save': { ja: '節電が見込めない用途でのご使用です。', en: 'The use of your site leaves no room to save.' },
  'smart-meter': { ja: '通信できるスマートメーターがありません。', en: 'Your site has no communicating smart meter.' },
  'no-other-demand-response': {
    ja: 'ほかのデマンドレスポンス契約があります。',
    en: 'Your site has another demand-response contract.',
  },
  'no-other-discount': { ja: 'ほかの特別な割引をご利用中です。', en: 'You have another special discount.' },
  'supply-information': {
    ja: '供給の開始に必要な情報が届いていません。',
    en: 'We lack what we need to start your supply.',
  },
  'portal-member': {
    ja: '会員サイトへの所定のご登録が必要です。',
    en: 'You need the required membership of our website.',
  },
  'linked-to-portal': {
    ja: '会員サイトにご契約が登録されていません。',
    en: 'Your contract is not registered on our website.',
  },
  'app-login': { ja: 'アプリへのログインがお済みでありません。', en: 'You have not yet logged in to the app.' },
  reachable: {
    ja: 'お知らせを受け取れるメールアドレスがありません。',
    en: 'We have no working e-mail address for you.',
  },
  'supplied-from-the-start': {
    ja: 'プログラムの開始後に始まったご契約です。',
    en: 'Your supply began after the program did.',
  },
  'supply-starts-between': {
    ja: '供給の開始日が対象期間外です。',
    en: 'Your supply starts outside the period that is covered.',
  },
  'applied-between': {
    ja: '電気のお申込み日が対象期間外です。',
    en: 'You applied for supply outside the period that is covered.',
  },
  'no-other-application': {
    ja: '同じご使用場所で、対象期間外にもお申込みがあります。',
    en: 'This site was also applied for outside the period.',
  },
  'contract-lasts': { ja: 'ご契約の終了予定日が間近です。', en: 'Your contract ends too soon.' },
  'no-arrears': { ja: 'お支払いの確認がとれていない料金があります。', en: 'A payment is outstanding.' },
  'no-termination-for-cause': PAST,
  'no-past-breach': PAST,
};

const REASONS: Record<string, Words | undefined> = {
  ...CONDITIONS,
  'not-expelled': PAST,
  terms: { ja: '規約への同意がありません。', en: 'You have not accepted the terms.' },
  applicant: { ja: 'お申込みをされた会員を確認できません。', en: 'We could not tell which login applied.' },
  'same-holder': {
    ja: 'お申込みの後に、ご契約の名義が変わりました。',
    en: 'The contract has since passed to another customer.',
  },
  addresses: {
    ja: 'メールアドレスの件数が所定の範囲にありません。',
    en: 'You gave too few or too many e-mail addresses.',
  },
  'application-window': {
    ja: 'お申込みの受付期間外です。',
    en: 'You applied outside the days on which applications are taken.',
  },
  'live-contract': { ja: '有効な電気のご契約がありません。', en: 'You have no live supply contract.' },
  'program-period': { ja: 'このプログラムは終了しています。', en: 'The program has ended.' },
  'false-application': { ja: 'お申込みの内容が事実と異なります。', en: 'The application was not true.' },
};

/** For the applicant. What staff wrote about a refusal is never passed on. */
export function describeRefusal(rule: string, language: Language): string {
  return (REASONS[rule] ?? OTHER)[language];
}
