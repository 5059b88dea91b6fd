import { SUPPLY_POINT_COLUMNS } from '../cells/sites';
import { CONTRACT_ID_COLUMNS, CUSTOMER_ID_COLUMNS } from './named-columns';

/**
 * By field. The first in Japanese is that of a template.
 * 終了日 is not among them: it may be the last day with supply, and ours is the first without.
 */
export const HEADINGS: Readonly<Record<string, readonly string[]>> = {
  supplyPoint: SUPPLY_POINT_COLUMNS,
  contractId: CONTRACT_ID_COLUMNS,
  customerId: CUSTOMER_ID_COLUMNS,
  kind: ['種別', '区分'],
  name: ['氏名', '名義', '需要家名'],
  email: ['メールアドレス'],
  emails: ['メールアドレス'],
  language: ['言語'],
  phone: ['電話番号'],
  address: ['住所'],
  hasBreachedTerms: ['規約違反'],

  startsOn: ['供給開始日'],
  endsOn: ['供給廃止日', '廃止日'],
  isExporting: ['逆潮流'],
  appliedOn: ['申込日'],
  earlierAppliedOn: ['前回申込日'],
  earlierParticipationOn: ['旧プログラム参加日'],
  plan: ['料金プラン', 'プラン'],
  voltage: ['電圧', '電圧区分'],
  supplyType: ['供給形態'],
  salesChannel: ['販売経路'],
  prefecture: ['都道府県', '都道府県コード'],
  meteringDay: ['検針日', '計量日'],
  billingNumber: ['請求基本番号'],
  hasGasContract: ['ガス契約'],
  hasSmartMeter: ['スマートメーター'],
  isUnableToSave: ['節電不可'],
  hasOtherDemandResponse: ['他のDR参加'],
  hasOtherDiscount: ['他の割引'],
  hasArrears: ['未払い', '滞納'],
  lacksSupplyInformation: ['供給情報の不足'],
  portalLevel: ['会員区分'],
  isLinkedToPortal: ['会員サイト連携'],
  hasLoggedInToApp: ['アプリログイン'],

  effectiveOn: ['適用日', '適用開始日'],
  isRetracted: ['取消'],
  isForCause: ['強制解約'],
  hasConsent: ['同意'],

  applicantId: ['会員ID'],
  acceptsTerms: ['規約への同意'],
  needsReview: ['要審査'],

  bankCode: ['銀行コード', '金融機関コード'],
  bankName: ['銀行名カナ'],
  branchCode: ['支店コード'],
  branchName: ['支店名カナ'],
  accountType: ['預金種目', '口座種別'],
  accountNumber: ['口座番号'],
  holderName: ['口座名義'],

  revision: ['版'],
  month: ['請求月', '請求年月'],
  usageFrom: ['使用開始日'],
  usageThrough: ['使用最終日'],
  basicCharge: ['基本料金'],
  energyCharge: ['電力量料金'],
  minimumCharge: ['最低月額料金'],
  levy: ['再エネ賦課金'],
  otherCharges: ['その他料金'],
  isProrated: ['日割'],
  isFinal: ['最終請求'],
  runId: ['請求処理番号'],
  expectedDiscount: ['試算した割引額'],

  period: ['対象期間'],
  amount: ['金額'],
  tax: ['消費税'],
  bonusId: ['追加特典ID'],
  action: ['内容'],
};

/** By the value that they stand for, in any field that has it. */
export const CHOICE_NAMES: Readonly<Record<string, readonly [string, ...string[]]>> = {
  household: ['個人', '家庭'],
  company: ['法人'],
  state: ['国'],
  'independent-agency': ['独立行政法人'],
  other: ['その他'],
  ja: ['日本語'],
  en: ['英語'],
  low: ['低圧'],
  high: ['高圧'],
  'extra-high': ['特別高圧', '特高'],
  standard: ['通常の供給', '通常'],
  temporary: ['臨時電力', '臨時'],
  'generator-backup': ['自家発補給電力', '自家発補給'],
  'late-night': ['深夜電力'],
  'snow-melting': ['融雪用電力', '融雪'],
  partial: ['部分供給'],
  direct: ['直販'],
  agency: ['取次'],
  brokerage: ['媒介'],
  none: ['未登録'],
  basic: ['登録会員'],
  full: ['正会員'],
  facts: ['内容変更'],
  cancellation: ['解約'],
  succession: ['承継'],
  'merged-billing': ['請求統合'],
  ordinary: ['普通', '普通預金'],
  current: ['当座', '当座預金'],
  savings: ['貯蓄', '貯蓄預金'],
  balance: ['残高'],
  bonus: ['追加特典'],
};

const PREFECTURE_NAMES =
  `北海道 青森県 岩手県 宮城県 秋田県 山形県 福島県 茨城県 栃木県 群馬県 埼玉県 千葉県 東京都 神奈川県 新潟県 富山県
  石川県 福井県 山梨県 長野県 岐阜県 静岡県 愛知県 三重県 滋賀県 京都府 大阪府 兵庫県 奈良県 和歌山県 鳥取県 島根県
  岡山県 広島県 山口県 徳島県 香川県 愛媛県 高知県 福岡県 佐賀県 長崎県 熊本県 大分県 宮崎県 鹿児島県 沖縄県`.split(
    /\s+/,
  );

/** JIS X 0401, from a name or from a code that a spreadsheet has taken the zero off. */
export function prefectureCodeOf(text: string): string {
  const code = /^\d$/.test(text) ? Number(text) : PREFECTURE_NAMES.indexOf(text) + 1;
  return code === 0 ? text : String(code).padStart(2, '0');
}
