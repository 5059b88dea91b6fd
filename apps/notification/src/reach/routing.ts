import {
  DEFAULT_LINE_NOTICES,
  type NoticeKind,
  type PersonalChannel,
  personalChannelSchema,
  type ProgramDocument,
  type Reminders,
} from '#domain';
import type { Reach } from './reach';

export function remindersOf(program: ProgramDocument, operators: Reminders): Reminders {
  return (program.kind === 'demand-response' ? program.reminders : undefined) ?? operators;
}

/** Where a program sends a kind of notice. Whoever is reminded of an event also hears there of its changes. */
export function offeredChannels(program: ProgramDocument, kind: NoticeKind, operators: Reminders): PersonalChannel[] {
  const { eveningBefore, minutesBefore, channels } = remindersOf(program, operators);
  if (kind === 'reminder') return channels;
  const followsReminders =
    (kind === 'amendment' || kind === 'cancellation') && (eveningBefore ?? minutesBefore) !== null;
  const kindsOf = { email: program.mailedNotices, line: program.lineNotices ?? DEFAULT_LINE_NOTICES };
  return personalChannelSchema.options.filter(
    (channel) => kindsOf[channel].includes(kind) || (followsReminders && channels.includes(channel)),
  );
}

/** A member who has chosen LINE alone is still mailed what LINE does not carry. */
export function chosenChannels(offered: readonly PersonalChannel[], { line }: Reach): readonly PersonalChannel[] {
  if (line === null) return offered.filter((channel) => channel !== 'line');
  return offered.includes('line') && !line.wantsMail ? ['line'] : offered;
}
