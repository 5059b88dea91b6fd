import { ICalCalendar, ICalCalendarMethod, ICalEventStatus } from 'ical-generator';
import type { Notice } from '#contracts';
import { instantOf, parseEventTime } from '#domain';

const TITLES = {
  down: { ja: '節電の時間', en: 'Save electricity' },
  up: { ja: '電気を使う時間', en: 'Use electricity' },
};

/** A million mails in a row carry the same one. */
const lastOf = new Map<string, { key: string; entry: string }>();

/** For a call, and for its changes: these have its UID and a higher sequence, so a calendar replaces the entry. */
export function calendarEntryOf(notice: Notice, origin: string): string | undefined {
  const { kind, programId, eventId, language, createdAt } = notice;
  const { date, start, end, direction, eventRevision } = notice.facts;
  const isNews = kind === 'call' || kind === 'amendment' || kind === 'cancellation';
  if (!isNews || !date || !start || !end || !direction || !eventRevision) return undefined;

  const id = `${programId}.${encodeURIComponent(eventId ?? '')}@${origin.replace(/^\w+:\/\//, '')}`;
  const [key, last] = [`${id} ${eventRevision}`, lastOf.get(language)];
  if (last?.key === key) return last.entry;

  const { day, startSlot, endSlot } = parseEventTime({ date, start, end });
  const calendar = new ICalCalendar({ method: ICalCalendarMethod.PUBLISH, prodId: '//Setsuden//Setsuden//EN' });
  calendar.createEvent({
    id,
    sequence: eventRevision - 1,
    stamp: new Date(createdAt),
    start: instantOf(day, startSlot),
    end: instantOf(day, endSlot),
    summary: TITLES[direction][language],
    status: kind === 'cancellation' ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
  });
  const entry = calendar.toString();
  lastOf.set(language, { key, entry });
  return entry;
}
