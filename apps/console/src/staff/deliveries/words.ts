import type { Item } from '../../api/client';
import { t } from '../../words/language';
import { type Vocabulary, wordFor } from '../../words/vocabulary';

type Delivery = Item<'listDeliveries'>;
export type FailureGroup = Item<'listDeliveryFailures'>;

/** Longer than the three days for which a notice is tried. */
export const RECENT_DAYS = 7;

export const NOTICE_KINDS: Vocabulary<Delivery['notice']['kind']> = {
  acceptance: ['参加申込の承諾', 'Acceptance'],
  refusal: ['参加申込のお断り', 'Refusal'],
  withdrawal: ['参加終了', 'Withdrawal'],
  call: ['要請', 'Call'],
  amendment: ['要請の変更', 'Amendment'],
  cancellation: ['要請の中止', 'Cancellation'],
  reminder: ['リマインダー', 'Reminder'],
  result: ['節電結果', 'Result'],
  statement: ['特典の明細', 'Statement'],
  objection: ['異議申立への回答', 'Answer to an objection'],
  bonus: ['追加特典', 'Bonus'],
  'changed-terms': ['規約の変更', 'Changed terms'],
  'program-end': ['プログラムの終了', 'End of the program'],
  announcement: ['一斉配信', 'Announcement'],
};

export const CHANNELS: Vocabulary<Delivery['channel']> = {
  email: ['メール', 'mail'],
  line: ['LINE', 'LINE'],
  webhook: ['Webhook', 'webhook'],
};

export const ACCEPTANCE_WAYS: Vocabulary<'email' | 'line' | 'page' | 'staff'> = {
  email: ['メールのリンク', 'Link in a mail'],
  line: ['LINE', 'LINE'],
  page: ['参加者の画面', "Member's page"],
  staff: ['担当者・自社システム', 'Staff or backend'],
};

export const FAILURE_STATUSES: Vocabulary<FailureGroup['status']> = {
  queued: ['再試行中', 'Being retried', 'warning'],
  failed: ['失敗', 'Failed', 'bad'],
  expired: ['未達のまま期限切れ', 'Expired unsent'],
};

export const FAILURE_CAUSES: Vocabulary<FailureGroup['cause']> = {
  'sender-refused': ['送信元が拒否された', 'The sender is refused'],
  'server-unavailable': ['メールサーバーを利用できない', 'The mail server is unavailable'],
  deferred: ['一時的な受信拒否', 'Put off by the server'],
  'mailbox-full': ['メールボックスの容量超過', 'The mailbox is full'],
  'recipient-refused': ['宛先が拒否された', 'The recipient is refused'],
  'no-such-address': ['アドレスが存在しない', 'The address does not exist'],
  'endpoint-failed': ['送信先のエラー', 'The endpoint fails'],
  'line-unavailable': ['LINE を利用できない', 'LINE is unavailable'],
  'line-refused': ['LINE に拒否された', 'LINE refuses it'],
  'quota-used-up': ['LINE の今月の通数が不足', "LINE's monthly quota is used up"],
  'cap-reached': ['設定した上限に到達', 'The cap is reached'],
  unknown: ['分類なし', 'Not classified'],
};

export const REMEDIES: Vocabulary<FailureGroup['cause']> = {
  'sender-refused': [
    '差出人の認証、ログイン情報、送信上限をシステム担当者に確認してください。',
    "Have the sender's verification, login and quota checked.",
  ],
  'server-unavailable': [
    'メールサーバーへの接続をシステム担当者に確認してください。',
    'Have the connection to the mail server checked.',
  ],
  deferred: ['多くの場合、時間をおくと届きます。', 'It mostly passes with time.'],
  'mailbox-full': ['参加者が容量を空けると届きます。', 'The member has to make room.'],
  'recipient-refused': [
    'アドレスの形式と迷惑メール設定を参加者に確認してください。送付先の登録は残ります。',
    'Ask the member about the address and their spam filter. The address is kept.',
  ],
  'no-such-address': [
    '送付先から外しました。参加者に新しいアドレスを確認してください。',
    'The address was dropped. Ask the member for another.',
  ],
  'endpoint-failed': ['Webhook の受信側を確認してください。', "Have the webhook's receiver checked."],
  'line-unavailable': [
    '数分たっても送れなければ、メールアドレスのある方にはメールで送ります。',
    'After some minutes, those who have an address are mailed instead.',
  ],
  'line-refused': [
    'メールアドレスのある方にはメールで送ります。チャネルアクセストークンをシステム担当者に確認してください。',
    "Those who have an address are mailed instead. Have the channel's access token checked.",
  ],
  'quota-used-up': [
    'メールアドレスのある方にはメールで送ります。LINE の料金プランを確認してください。',
    "Those who have an address are mailed instead. Check the account's plan with LINE.",
  ],
  'cap-reached': [
    'メールアドレスのある方にはメールで送ります。上限は「配信の設定」で変更できます。',
    'Those who have an address are mailed instead. The cap is under Sending.',
  ],
  unknown: ['サーバーの応答を確認してください。', "Read the server's reply."],
};

export function nameOfNotices({ kind, channel }: Pick<FailureGroup, 'kind' | 'channel'>): string {
  const [name, by] = [wordFor(NOTICE_KINDS, kind), wordFor(CHANNELS, channel)];
  return t(`${name}（${by}）`, `${name} by ${by}`);
}
