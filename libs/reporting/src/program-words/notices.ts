import type { ProgramDocument, Reminders, RoutedKind } from '#domain';
import type { Localized } from '#i18n';
import * as en from './english';
import * as ja from './japanese';
import type { Sentences } from './sentences';

const JAPANESE_NOTICES: Record<RoutedKind, string> = {
  acceptance: '参加の承諾',
  refusal: '参加のお断り',
  withdrawal: '参加の終了',
  call: '節電要請',
  amendment: '節電要請の変更',
  cancellation: '節電要請の中止',
  result: '算定結果',
  statement: '速報・確定通知',
  objection: '異議申立の結果',
  bonus: '追加特典',
  'changed-terms': '規約の変更',
  'program-end': 'プログラムの終了',
  announcement: 'その他のご案内',
};

const CHANNELS = { email: { en: 'mail', ja: 'メール' }, line: { en: 'LINE', ja: 'LINE' } };

export function describeNotices(program: ProgramDocument): Sentences {
  const reminders = program.kind === 'demand-response' ? program.reminders : undefined;
  return [
    describeMail(program.mailedNotices),
    program.lineNotices !== undefined && describeLine(program.lineNotices),
    reminders !== undefined && describeReminders(reminders),
  ];
}

function kindsIn(kinds: readonly RoutedKind[]): Localized {
  return { en: en.listed(kinds.map(en.spaced)), ja: ja.listed(kinds.map((kind) => JAPANESE_NOTICES[kind])) };
}

function describeMail(kinds: readonly RoutedKind[]): Localized {
  const named = kindsIn(kinds);
  return {
    en: `All reach the inbox. Mailed too: ${named.en}.`,
    ja: `お知らせは、すべて参加者のお知らせ一覧に掲載します。${kinds.length === 0 ? 'メールは送りません' : `${named.ja}については、メールでもお知らせします`}。`,
  };
}

function describeLine(kinds: readonly RoutedKind[]): Localized {
  if (kinds.length === 0) return { en: 'None of these is sent by LINE.', ja: 'これらは LINE では送りません。' };
  const named = kindsIn(kinds);
  return {
    en: `Sent to members who have linked LINE: ${named.en}.`,
    ja: `LINE を連携した参加者には、${named.ja}を LINE でもお知らせします。`,
  };
}

function describeReminders({ eveningBefore, minutesBefore, channels }: Reminders): Localized {
  const times = [
    eveningBefore !== null && { en: `at ${eveningBefore} the day before`, ja: `前日の${eveningBefore}` },
    minutesBefore !== null && { en: `${minutesBefore} minutes before it starts`, ja: `開始の${minutesBefore}分前` },
  ].filter((time) => time !== false);
  if (times.length === 0) return { en: 'No reminders are sent.', ja: 'リマインダーは送りません。' };
  const ways = [{ en: 'the inbox', ja: 'お知らせ一覧' }, ...channels.map((channel) => CHANNELS[channel])];
  return {
    en: `Members are reminded of an event ${times.map((time) => time.en).join(' and ')}. Reminders go to: ${en.listed(ways.map((way) => way.en))}.`,
    ja: `節電要請の${times.map((time) => time.ja).join('と')}に、${ja.listed(ways.map((way) => way.ja))}でリマインダーを送ります。`,
  };
}
