import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'notice-not-found': {
    en: 'there is no notice {noticeId} for contract {contractId}',
    ja: 'ご契約 {contractId} 宛てのお知らせ {noticeId} は見つかりません',
  },
  'notified-event-not-found': {
    en: 'there is no live event {eventId} in program {programId}',
    ja: 'プログラム {programId} に、お知らせの対象となる節電要請 {eventId} はありません',
  },
  'unsubscribe-link-unknown': {
    en: 'there is no mail with this link',
    ja: 'このリンクはご利用いただけません。最近お届けしたメールのリンクから、もう一度お試しください',
  },
  'template-includes-another': {
    en: 'a template cannot include another',
    ja: 'テンプレートの中で、別のテンプレートを読み込むことはできません',
  },
  'template-variable-unknown': {
    en: 'a {kind} notice has no variable "{name}"; it has {known}',
    ja: '{kind}のお知らせでは、変数「{name}」は使えません。使える変数は {known} です',
  },
  'template-unreadable': { en: '{cause}', ja: 'テンプレートの書式に誤りがあります。{cause}' },
  'webhook-not-found': { en: 'there is no webhook {webhookId}', ja: 'Webhook {webhookId} は見つかりません' },
  'webhook-origin-not-allowed': {
    en: '{origin} is not allowed; an admin allows it with PUT /v1/webhook-origins',
    ja: '{origin} への送信は許可されていません。管理者が PUT /v1/webhook-origins で許可してください',
  },
  'webhook-refused': { en: 'the endpoint answered {status}', ja: '送信先がステータス {status} を返しました' },
  'smtp-no-longer-set': { en: 'SMTP_URL is no longer set', ja: 'SMTP_URL の設定が外されているため、送信できません' },
  'expected-smtp-url': {
    en: 'expected smtp://host:port or smtps://user:password@host:port',
    ja: 'smtp://host:port または smtps://user:password@host:port の形式で指定してください',
  },
  'expected-sender-address': { en: 'expected an e-mail address', ja: '差出人のメールアドレスを指定してください' },
  'expected-address-for-members': {
    en: 'expected the address at which members reach the gateway',
    ja: '参加者がゲートウェイに接続するときの URL を指定してください',
  },
  'needed-with-smtp': {
    en: 'must be set along with SMTP_URL',
    ja: 'SMTP_URL を設定する場合は、この項目も設定してください',
  },
  'logo-not-set': { en: 'no logo is set', ja: 'ロゴは設定されていません' },
  'line-not-offered': { en: 'LINE is not set up', ja: 'LINE でのお知らせは提供されていません' },
  'line-not-linked': {
    en: 'no LINE account is linked, so mail cannot be left out',
    ja: 'LINE が連携されていないため、メールを外すことはできません',
  },
  'line-cap-reached': {
    en: "this month's cap on LINE messages is reached",
    ja: '今月の LINE の送信数が、設定した上限に達しました',
  },
  'line-unreachable': { en: 'LINE cannot be reached: {cause}', ja: 'LINE に接続できません。{cause}' },
  'line-silent': {
    en: 'LINE did not answer within {seconds} seconds',
    ja: 'LINE から{seconds}秒以内に応答がありませんでした',
  },
  'not-signed-by-line': {
    en: 'the signature does not fit LINE_CHANNEL_SECRET, or that is not set',
    ja: '署名が LINE_CHANNEL_SECRET と一致しないか、LINE_CHANNEL_SECRET が設定されていません',
  },
  'line-needs-both-credentials': {
    en: 'LINE needs both LINE_CHANNEL_SECRET and LINE_CHANNEL_ACCESS_TOKEN',
    ja: 'LINE を使う場合は、LINE_CHANNEL_SECRET と LINE_CHANNEL_ACCESS_TOKEN の両方を設定してください',
  },
  'expected-line-address': {
    en: 'expected an http or https address',
    ja: 'http または https の URL を指定してください',
  },
  'template-changed': {
    en: 'someone has changed this template since it was shown',
    ja: '表示した後に、ほかの人がこの文面を変更しました',
  },
  'smtp-not-set': {
    en: 'no mail server is set: give SMTP_URL and SMTP_FROM, and start again',
    ja: 'メールサーバーが設定されていません。SMTP_URL と SMTP_FROM を設定して、起動し直してください',
  },
  'test-mail-not-taken': {
    en: 'the mail server did not take it: {cause}',
    ja: 'メールサーバーが受け付けませんでした。サーバーの応答: {cause}',
  },
});
