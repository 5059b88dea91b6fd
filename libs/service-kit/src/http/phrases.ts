import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'path-parameter': { en: 'path parameter {field}', ja: 'パスの {field}' },
  'query-parameter': { en: 'query parameter {field}', ja: 'クエリの {field}' },
  header: { en: 'header {field}', ja: 'ヘッダー {field}' },
  body: { en: 'body', ja: '送信内容' },
  rule: { en: 'rule {rule}', ja: '規則 {rule}' },

  'malformed-request': {
    en: 'the request cannot be read; check its address and its headers',
    ja: 'リクエストを読み取れません。URL とヘッダーを確認してください',
  },
  'no-such-route': {
    en: 'there is no route {method} {path}; see /docs',
    ja: '{method} {path} という API はありません。/docs をご覧ください',
  },
  'body-too-large': { en: 'a JSON body holds at most {most} bytes here', ja: '送信できる JSON は{most}バイトまでです' },
  'upload-too-large': {
    en: 'a file holds at most {most} bytes here; send it in parts',
    ja: '一度に送信できるファイルは{most}バイトまでです。分割して送信してください',
  },
  'body-broken-off': { en: 'the sender broke off before its end', ja: '送信が途中で中断されました' },
  'too-many-large-files': {
    en: '{most} large files are already waiting for their turn; send this one again later',
    ja: '大きなファイルがすでに{most}件、順番を待っています。しばらくしてからもう一度送ってください',
  },
  'scratch-space-unusable': {
    en: 'the server cannot keep this file while it is checked, since its temporary folder (TMPDIR) is full or cannot be written ({cause}); nothing was stored; send it in parts, or have room made',
    ja: 'サーバーの一時フォルダー（TMPDIR）に空きがないか、書き込めないため（{cause}）、ファイルを確認できません。何も保存していません。分割して送るか、管理者に空きの確保を依頼してください',
  },
  'body-not-utf8': {
    en: 'is not text in UTF-8; convert it, and send it again',
    ja: '文字コードが UTF-8 ではありません。UTF-8 に変換してから送ってください',
  },
  'json-only': {
    en: '{given} is not taken here; send application/json',
    ja: '{given} は受け付けられません。application/json で送ってください',
  },
  'json-or-file-only': {
    en: '{given} is not taken here; send application/json, or a file as {mediaType}',
    ja: '{given} は受け付けられません。application/json で、ファイルの場合は {mediaType} で送ってください',
  },
  'changed-since-shown': { en: '{name} was {shown}, and is now {now}', ja: '{name}が変わりました（{shown} → {now}）' },
  'members-only': { en: 'this route is for members', ja: 'この操作は参加者専用です' },
  'gateway-only': {
    en: 'a service answers only the gateway',
    ja: 'サービスはゲートウェイからのリクエストにのみ応答します',
  },
  'idempotency-key-reused': {
    en: 'an earlier request has this key, and other content',
    ja: 'このキーは、内容の異なる以前のリクエストで使われています',
  },
  'secret-already-shown': {
    en: 'this was done, but only the session that asked is shown its secret',
    ja: 'この操作は完了していますが、シークレットは操作したセッションにのみ表示されます',
  },
  'database-unavailable': {
    en: 'the database is not available; try again',
    ja: 'データベースに接続できません。しばらくしてからもう一度お試しください',
  },
  'internal-error': {
    en: "the request failed on our side; the service's log has the cause",
    ja: 'サーバー側の問題により処理できませんでした。原因はサービスのログに記録されています',
  },
  'too-many-rows-at-once': {
    en: 'a file of this kind has at most {most} rows; split it',
    ja: 'この種類のファイルは {most} 行までです。ファイルを分けてください',
  },
});
