import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  'named-event': { en: 'event {eventId}', ja: '節電要請「{eventId}」' },
  'draft-not-found': {
    en: 'there is no draft {eventId} in program {programId}',
    ja: 'プログラム {programId} に下書き {eventId} は見つかりません',
  },
  'event-already-called': {
    en: 'event {eventId} has been called',
    ja: '節電要請 {eventId} は発動済みのため、同じ ID の下書きは保存できません',
  },
  'event-called-meanwhile': {
    en: '{by} has already called event {eventId}, at {at}',
    ja: '節電要請 {eventId} は、{at} に「{by}」がすでに発動しています',
  },
  'id-of-cancelled-event': {
    en: '{by} cancelled event {eventId} at {at}, and an id is never used again; give another',
    ja: '節電要請 {eventId} は、{at} に「{by}」が中止しました。同じ ID は使えないため、別の ID を指定してください',
  },
  'event-cancelled-meanwhile': {
    en: '{by} has already cancelled event {eventId}, at {at}',
    ja: '節電要請 {eventId} は、{at} に「{by}」がすでに中止しています',
  },
  'event-amended-meanwhile': {
    en: '{by} amended the event at {at}: {changes}',
    ja: '{at} に「{by}」が節電要請を変更しました（{changes}）',
  },
  'hours-amended': { en: 'its hours from {before} to {after}', ja: '時間帯 {before} → {after}' },
  'price-amended': { en: 'its price from {before} to {after}', ja: '単価 {before} → {after}' },
  'amendment-changes-nothing': {
    en: 'the event already has these hours and this price',
    ja: '時間帯も単価も現在と同じため、変更する内容がありません',
  },
  'rule-newly-broken': {
    en: 'it now breaks a rule that was not shown: {reason}',
    ja: '新たに満たさなくなった規則があります：{reason}',
  },
  'rules-no-longer-broken': {
    en: 'it no longer breaks {count} of the rules that were shown',
    ja: '満たしていないと表示した規則のうち{count}件は、現在は満たしています',
  },
  'draft-saved-meanwhile': {
    en: '{by} saved draft {eventId} at {at}, and it is now for {date} {hours}',
    ja: '下書き {eventId} は {at} に「{by}」が保存し、現在は {date} {hours} の内容です',
  },
  'draft-discarded-meanwhile': {
    en: 'draft {eventId} has been discarded',
    ja: '下書き {eventId} はすでに破棄されています',
  },
  'period-holds-live-events': {
    en: '{period} holds live events, and a period is paid either here or by the old system',
    ja: '算定期間 {period} には、このシステムで発動した節電要請があります。同じ算定期間に旧システムの履歴は取り込めません',
  },
  'period-holds-imported-events': {
    en: '{period} holds imported events, and a period is paid either here or by the old system',
    ja: '算定期間 {period} には、旧システムから取り込んだ節電要請があります。同じ算定期間に新たな発動はできません',
  },
  'id-is-for-monthly-reward': {
    en: "an id that begins with a monthly reward's and @ is kept for that reward's results",
    ja: '月間の特典の ID と「@」で始まる ID は、その特典の算定結果に使うため、指定できません',
  },
  'no-member-to-call': { en: 'no member would be called', ja: '要請の対象になる参加者がいません' },
  'sites-already-called': {
    en: '{count} of the sites are already called at that time, such as {supplyPoint} to event {eventId} of {programId}',
    ja: '同じ時間帯にほかの節電要請の対象になっている需要場所が{count}件あります（例：{supplyPoint} は {programId} の節電要請 {eventId} の対象です）',
  },
  'listed-sites-not-targeted': {
    en: '{count} of the listed sites, such as {supplyPoint}, are no members on that day or do not fit the target',
    ja: '指定した需要場所のうち{count}件（{supplyPoint} など）は、実施日に参加者でないか、対象の条件に合いません',
  },
  'cancelled-event-not-amendable': {
    en: 'event {eventId} is cancelled',
    ja: '節電要請 {eventId} は中止されたため、変更できません',
  },
  'imported-event-not-amendable': {
    en: 'event {eventId} is imported history',
    ja: '節電要請 {eventId} は取り込んだ過去の履歴のため、変更できません',
  },
  'ended-event-not-cancellable': {
    en: 'event {eventId} has ended',
    ja: '節電要請 {eventId} はすでに終了したため、中止できません',
  },
  'running-event-not-cancellable': {
    en: 'event {eventId} has started; amend it to end early',
    ja: '節電要請 {eventId} はすでに始まっているため、中止できません。早く終えるには、終了時刻を変更してください',
  },
  'cancelled-by-program-end': { en: 'the program is ended', ja: 'プログラムの終了のため' },
  'cancelled-by-program-pause': { en: 'the program is paused', ja: 'プログラムの休止のため' },
  'call-not-found': {
    en: 'there is no call to {supplyPoint} for event {eventId}',
    ja: 'ご使用場所（供給地点特定番号 {supplyPoint}）は、節電要請 {eventId} の対象ではありません',
  },
  'event-has-ended': {
    en: 'event {eventId} has ended, and can no longer be accepted',
    ja: '節電要請 {eventId} はすでに終了したため、参加の受付を締め切りました',
  },
  'event-is-cancelled': {
    en: 'event {eventId} is cancelled, and can no longer be accepted',
    ja: '節電要請 {eventId} は中止になったため、ご参加いただけません',
  },
  'call-is-withdrawn': {
    en: '{contractId} is no member on {date}',
    ja: '実施日の {date} は、ご契約（{contractId}）のプログラム参加期間外のため、ご参加いただけません',
  },
  'imported-event-not-found': {
    en: 'there is no imported event {eventId}',
    ja: '取込み済みの節電要請に {eventId} はありません',
  },
  'contract-not-at-site': {
    en: 'there is no contract {contractId} at {supplyPoint}',
    ja: '供給地点特定番号 {supplyPoint} に需給契約 {contractId} はありません',
  },

  'call-time-has-passed': { en: 'must be later than now, {now}', ja: '現在（{now}）より後の日時にしてください' },
  'called-as-scheduled': { en: 'called as it was scheduled', ja: '予約どおりに自動で要請しました' },
  'scheduled-call-failed': {
    en: 'it could not be called at its time: {why}',
    ja: '予約した日時に要請できませんでした。{why}',
  },

  'market-file-needed': {
    en: 'send the file itself, as text/csv or application/octet-stream',
    ja: 'ファイルをそのまま text/csv または application/octet-stream で送信してください',
  },
  'market-file-from-the-future': {
    en: 'the file is stamped {at}, and is not used before then',
    ja: 'ファイルの更新日時が {at} のため、その時刻まで使用しません',
  },
  'market-range': {
    en: 'must be on or after the first day, and make at most {most} days of market data',
    ja: '初日以降の日付で、市場データの期間が{most}日以内になるように指定してください',
  },
  'market-load-not-found': {
    en: 'there is no load {loadId} of market data',
    ja: '市場データの取込み {loadId} はありません',
  },
  'market-load-already-withdrawn': { en: '{by} has taken it back, at {at}', ja: '{at} に{by}が取り消しています' },
  'too-many-feeds': { en: 'there can be at most {most} feeds', ja: '自動取得の登録は{most}件までです' },
  'feed-not-found': { en: 'there is no feed {feedId}', ja: '自動取得「{feedId}」はありません' },
  'feed-refused': {
    en: 'the address answered with the status {status}',
    ja: '取得先がステータス {status} を返しました',
  },
  'feed-too-large': { en: 'the answer has more than {most} MB', ja: '取得したファイルが {most} MB を超えています' },
  'feed-not-reached': { en: 'nothing could be fetched: {cause}', ja: '取得できませんでした（{cause}）' },
  'feed-is-quiet': {
    en: 'the feed {feedId} has brought nothing new since {at}',
    ja: '自動取得「{feedId}」で、{at} から新しいデータが届いていません',
  },

  'too-many-triggers': {
    en: 'a program can have at most {most} triggers',
    ja: '自動発動ルールは、プログラムごとに{most}件までです',
  },
  'trigger-not-found': {
    en: '{programId} has no trigger {triggerId}',
    ja: '{programId} に自動発動ルール {triggerId} はありません',
  },
  'trigger-lacks-data': {
    en: 'the trigger {name} could not decide: {reason}',
    ja: '自動発動ルール「{name}」は判定できていません。{reason}',
  },
  'trigger-has-called': { en: 'An event was called for {date}, {hours}', ja: '{date} {hours} の節電要請を出しました' },
  'trigger-proposes': {
    en: 'A draft for {date}, {hours}, waits for you to call it',
    ja: '{date} {hours} の節電要請の案が、確定を待っています',
  },
  'trigger-has-not-called': { en: 'No event has been called for {date}', ja: '{date} の節電要請を出せていません' },
  'trigger-mail': {
    en: '{subject}.\nProgram: {program}\nTrigger: {name}\nWhy: {reason}',
    ja: '{subject}。\nプログラム: {program}\n自動発動ルール: {name}\n理由: {reason}',
  },
});
