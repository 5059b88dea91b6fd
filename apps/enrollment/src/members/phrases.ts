import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'named-membership': { en: 'the membership of {contractId}', ja: '需給契約 {contractId} の参加期間' },
  'member-not-found': {
    en: 'there is no member {contractId} in program {programId}',
    ja: 'ご契約（{contractId}）は、プログラム {programId} に参加していません',
  },
  'own-membership-not-found': {
    en: 'there is no membership of yours in program {programId}',
    ja: 'お客さまは、プログラム {programId} に参加されていません',
  },
  'applicant-login-needed': {
    en: "the applicant's login is required: only the applicant is admitted",
    ja: 'お申込みをされたご本人であることを確認できませんでした。お知らせの送付先は、お申込みをされた方だけが確認・変更できます',
  },
  'not-the-applicant': {
    en: 'only the login that applied sees or changes the addresses',
    ja: 'お知らせの送付先は、お申込みをされた方だけが確認・変更できます',
  },
  'rule-not-waivable': {
    en: '{rule} cannot be waived; {programId} lets {waivable} be',
    ja: '条件 {rule} は免除できません（{programId} で免除できる条件：{waivable}）',
  },
  'merge-needs-consent': {
    en: "all contracts under {billingNumber} would take part in {programId}, which needs the customer's consent",
    ja: '請求基本番号 {billingNumber} のすべての需給契約が {programId} に参加することになるため、お客さまの同意が必要です',
  },
  'membership-has-history': {
    en: '{contractId} has a history in this program, which a registration cannot replace',
    ja: '需給契約 {contractId} にはこのプログラムでの履歴があるため、一括登録では上書きできません',
  },
  'joined-automatically': { en: 'automatic', ja: '自動参加' },
  'joined-by-carry-over': { en: 'carried-over', ja: '前のプログラムから継続' },
  'billed-together': { en: 'under {billingNumber} from {date}', ja: '{date} から請求基本番号 {billingNumber} に統合' },
  'address-unsubscribed': { en: 'unsubscribed', ja: '配信停止の申し出' },
  'address-does-not-exist': { en: 'does-not-exist', ja: '宛先のメールアドレスが存在しないため' },
});
