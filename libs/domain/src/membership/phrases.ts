import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'applied-outside-window': {
    en: 'applications are taken from {from} through {through}, and this one is of {appliedOn}',
    ja: '申込の受付期間は {from} から {through} までですが、この申込日は {appliedOn} です',
  },
  'terms-not-accepted': { en: 'the applicant has not accepted the terms', ja: '申込者が規約に同意していません' },
  'applicant-not-named': {
    en: "the application must name the applicant's portal login",
    ja: '参加申込には、申込者の会員サイトのログイン ID が必要です',
  },
  'applicant-passed-on': {
    en: 'the contract has passed to another customer since the application',
    ja: '申込の後に、需給契約が別のお客さまに承継されています',
  },
  'customer-was-expelled': {
    en: 'the customer was expelled from this program',
    ja: 'このお客さまは、過去にこのプログラムから除名されています',
  },
  'contract-supplies-nothing': {
    en: 'the contract supplies nothing from {date} on',
    ja: 'この需給契約には、{date} 以降の供給がありません',
  },
  'address-count-out-of-range': {
    en: 'a member gives {least} to {most} e-mail addresses, not {count}',
    ja: 'メールアドレスは{least}〜{most}件の範囲でご入力ください（現在{count}件）',
  },
  'address-domain-incomplete': {
    en: 'the part after the @ is incomplete: it ends as in .ne.jp or .com',
    ja: '@ より後ろが途中までになっています。「.ne.jp」「.com」などの末尾までご入力ください',
  },
  'address-repeated': {
    en: 'this address is given more than once',
    ja: '同じメールアドレスがすでに入力されています',
  },
  'no-declining-to-confirm': { en: 'no declining waits to be confirmed', ja: '確認待ちの辞退の申し出はありません' },
  'grid-area-not-covered': {
    en: 'the grid area is {areaName} ({area}), not {areaNames} ({areas})',
    ja: '供給エリアが{areaName}（{area}）のため対象外です。対象は{areaNames}（{areas}）です',
  },
  'prefecture-not-covered': {
    en: 'the prefecture is {prefecture}, not {prefectures}',
    ja: '都道府県（{prefecture}）が対象外です。対象の都道府県コードは {prefectures} です',
  },
  'voltage-not-covered': {
    en: 'the voltage is {voltage}, not {voltages}',
    ja: '電圧区分（{voltage}）が対象外です。対象は{voltages}です',
  },
  'plan-not-covered': {
    en: 'the plan is {plan}, not {plans}',
    ja: '料金プラン（{plan}）が対象外です。対象は {plans} です',
  },
  'plan-excluded': { en: 'the plan {plan} is excluded', ja: '料金プラン {plan} は対象外です' },
  'supply-type-excluded': { en: '{supplyType} supply is excluded', ja: '契約種別「{supplyType}」は対象外です' },
  'customer-not-on-record': {
    en: 'customer {customerId} is not on record',
    ja: 'お客さま {customerId} の情報が登録されていません',
  },
  'customer-kind-excluded': {
    en: 'a customer of the kind {kind} is excluded',
    ja: '契約名義が「{kind}」のお客さまは対象外です',
  },
  'site-unable-to-save': { en: "the site's use leaves no room to save", ja: '節電が見込めない用途の需要場所です' },
  'not-sold-directly': { en: 'the plan is sold through {salesChannel}', ja: '{salesChannel}による契約は対象外です' },
  'site-has-other-demand-response': {
    en: 'the site has another demand-response contract',
    ja: 'この需要場所には、ほかの DR 契約があります',
  },
  'contract-has-other-discount': {
    en: 'the contract has another special discount',
    ja: 'この需給契約には、ほかの特別な割引が適用されています',
  },
  'site-has-no-smart-meter': {
    en: 'the site has no communicating smart meter',
    ja: 'この需要場所には、通信できるスマートメーターがありません',
  },
  'supply-information-lacking': {
    en: 'what is needed to start supply has not been given',
    ja: '供給開始に必要な情報が届いていません',
  },
  'portal-level-too-low': {
    en: 'the customer is not a {level} member of the portal',
    ja: 'お客さまが会員サイトの{level}ではありません',
  },
  'not-linked-to-portal': {
    en: 'the billing number is not registered in the portal',
    ja: '請求基本番号が会員サイトに登録されていません',
  },
  'no-app-login': { en: 'the customer has not logged in to the app', ja: 'お客さまがアプリにログインしていません' },
  'customer-unreachable': {
    en: 'the customer has no working e-mail address, or has unsubscribed',
    ja: 'お知らせが届くメールアドレスがないか、配信が停止されています',
  },
  'supply-began-after-program': {
    en: 'supply began after the start of the program',
    ja: '供給開始日がプログラムの開始日より後です',
  },
  'supply-start-out-of-period': {
    en: 'the start of supply is {date}, not from {from} through {through}',
    ja: '供給開始日（{date}）が対象期間（{from}〜{through}）外です',
  },
  'supply-application-out-of-period': {
    en: 'the application for supply is {date}, not from {from} through {through}',
    ja: '電気の申込日（{date}）が対象期間（{from}〜{through}）外です',
  },
  'earlier-application-out-of-period': {
    en: 'an earlier application for the site is {date}, not from {from} through {through}',
    ja: '同じ需要場所での以前の申込日（{date}）が対象期間（{from}〜{through}）外です',
  },
  'contract-ends-too-soon': {
    en: 'the contract ends on {endsOn}, less than {months} months after the application',
    ja: '需給契約が {endsOn} に終了するため、申込からの残り期間が{months}か月に足りません',
  },
  'customer-in-arrears': {
    en: "one of the customer's contracts is in arrears",
    ja: 'お客さまの需給契約に、料金が未払いのものがあります',
  },
  'customer-terminated-for-cause': {
    en: "one of the customer's contracts was terminated for cause",
    ja: 'お客さまの需給契約に、契約違反により解除されたものがあります',
  },
  'customer-breached-terms': {
    en: 'the customer has breached the terms before',
    ja: 'お客さまに過去の規約違反があります',
  },
});
