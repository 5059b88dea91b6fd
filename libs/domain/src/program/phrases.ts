import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'quiet-hours-have-no-length': {
    en: 'quiet hours must end at another time than they begin',
    ja: '終了時刻には、開始時刻と異なる時刻を指定してください',
  },
  'expected-program-id': {
    en: 'expected up to 63 lower-case letters, digits and hyphens',
    ja: '半角の英小文字・数字・ハイフンで、63文字以内で指定してください',
  },
  'expected-bonus-id': {
    en: 'expected a name in lower case other than "campaign", such as "prize"',
    ja: '"campaign" 以外の名前を、"prize" のように半角英小文字で指定してください',
  },
  'expected-amount-string': {
    en: 'expected whole yen or points in a string, such as "100"',
    ja: '円またはポイントの整数を、"100" のように引用符で囲んで指定してください',
  },
  'expected-positive-amount': {
    en: 'expected whole yen or points above zero, such as "100"',
    ja: '円またはポイントを、"100" のように1以上の整数で指定してください',
  },
  'expected-figure-string': {
    en: 'expected a decimal in a string, such as "{example}"',
    ja: '数値を "{example}" のように引用符で囲んで指定してください',
  },
  'expected-positive-decimal': {
    en: 'expected a decimal above zero with at most 3 places, such as "{example}"',
    ja: '0より大きい数値を、"{example}" のように小数第3位までで指定してください',
  },
  'expected-yen-string': {
    en: 'expected whole yen in a string, such as "1000"',
    ja: '円単位の金額を、"1000" のように引用符で囲んで指定してください',
  },
  'expected-positive-yen': {
    en: 'expected whole yen above zero, such as "1000"',
    ja: '金額を、"1000" のように1円以上の整数で指定してください',
  },
  'expected-half-hour': {
    en: 'expected a time on the half hour, such as "06:00"',
    ja: '時刻を、"06:00" のように30分単位で指定してください',
  },
  'expected-holiday': {
    en: 'expected a date such as "2024-08-13", or "12-29" for every year',
    ja: '日付を "2024-08-13" の形式で、毎年の場合は "12-29" の形式で指定してください',
  },
  'voltage-in-two-classes': {
    en: 'a voltage belongs to one class',
    ja: '同じ電圧区分を複数の部門に入れることはできません',
  },
  'tested-only-on-joining': {
    en: 'this rule is tested only on joining',
    ja: 'この条件は参加時にのみ判定するため、"ignored" を指定してください',
  },
  'least-above-most': { en: 'cannot be more than most', ja: '上限（most）以下にしてください' },
  'keeps-more-than-pool': {
    en: 'cannot keep more days than the pool holds',
    ja: '採用する日数は、候補の日数（of）以下にしてください',
  },
  'adjustment-window-reversed': {
    en: 'must be greater than toMinutesBefore',
    ja: '当日調整の終了（toMinutesBefore）より大きくしてください',
  },
  'look-back-too-short': {
    en: 'is too short to fill the pool',
    ja: 'さかのぼる日数が、参照日の候補の日数より少なくなっています',
  },
  'program-ends-before-start': { en: 'cannot be before from', ja: '開始日（from）以降の日付にしてください' },
  'payment-method-unfit': {
    en: 'cannot pay a reward in {unit}',
    ja: 'この方法では、単位が {unit} の特典を支払えません',
  },
  'must-be-whole-yen': { en: 'must be whole yen', ja: '1円単位にしてください' },
  'campaign-needs-dates': {
    en: 'a campaign needs a first and a last day',
    ja: 'キャンペーンには開始日と最終日が必要です',
  },
  'campaign-has-no-preliminary': {
    en: 'a campaign has no preliminary statement',
    ja: 'キャンペーンには速報を設定できません',
  },
  'campaign-has-no-late-readings': { en: 'must be 0 in a campaign', ja: 'キャンペーンでは 0 にしてください' },
  'bonus-needs-campaign': {
    en: 'needs a campaign that pays yen',
    ja: 'この追加特典は、円で支払うキャンペーンでのみ使えます',
  },
  'bonus-id-taken': { en: 'is taken', ja: 'この ID はほかの追加特典で使われています' },
  'bonus-consent-unknown': {
    en: 'is none of the presumed consents',
    ja: 'みなし同意（presumedConsents）にあるものを指定してください',
  },
  'saving-days-need-campaign': {
    en: 'needs a campaign; in a program that runs on, use the rule "season-days"',
    ja: 'この追加特典はキャンペーンでのみ使えます。継続するプログラムでは "season-days" を指定してください',
  },
  'nothing-to-measure': {
    en: 'a program needs events in some direction, monthlyRewards, or both',
    ja: '節電要請の種類（events.directions）と月間の特典（monthlyRewards）の少なくとも一方が必要です',
  },
  'section-needed-for-events': {
    en: 'is required in a program that calls events',
    ja: '節電要請のあるプログラムでは必須です',
  },
  'seasons-go-with-season': {
    en: 'must be given if reward.period is "season", and only then',
    ja: '算定期間（reward.period）が "season" の場合に限り、必ず指定してください',
  },
  'seasons-overlap': { en: 'a month belongs to one season', ja: '同じ月を複数のシーズンに入れることはできません' },
  'monthly-reward-needs-months': {
    en: 'needs a reward.period of "month" or "season"',
    ja: '月間の特典には、"month" または "season" の算定期間（reward.period）が必要です',
  },
  'monthly-reward-pays-nothing': {
    en: 'needs an amount, a unitPrice, or both',
    ja: '定額（amount）と単価（unitPrice）の少なくとも一方を指定してください',
  },
  'monthly-id-taken': { en: 'is taken', ja: 'この ID はほかの月間の特典で使われています' },
  'tiers-must-rise': { en: 'must be more than that of the tier before', ja: '前の段階より大きい値にしてください' },
  'program-has-no-events': {
    en: '{programId} is a sign-up discount, and has no events',
    ja: '{programId} は新規申込割引のため、節電要請はありません',
  },
  'before-program-period': { en: '{programId} runs from {from}', ja: '{programId} の実施期間は {from} からです' },
  'after-program-period': {
    en: '{programId} runs through {through}',
    ja: '{programId} の実施期間は {through} までです',
  },
  'program-ended': { en: '{programId} is ended from {endsOn}', ja: '{programId} は {endsOn} 以降は実施されません' },
  'program-paused': { en: '{programId} is paused on {date}', ja: '{programId} は {date} には休止中です' },
});
