import { t } from './language';

// Every time is shown as in Japan, wherever the browser is.

const DAY_MS = 86_400_000;
const JAPAN_OFFSET_MS = 9 * 3_600_000;

function format(instant: string, options: Intl.DateTimeFormatOptions): string {
  return new Intl.DateTimeFormat(t('ja-JP', 'en-GB'), { timeZone: 'Asia/Tokyo', ...options }).format(new Date(instant));
}

const DAY = { month: 'short', day: 'numeric' } as const;

export function day(date: string): string {
  return format(date, { year: 'numeric', ...DAY });
}

export function dayAndWeekday(date: string): string {
  return format(date, { year: 'numeric', ...DAY, weekday: 'short' }).replace(',', '');
}

export function shortDay(date: string): string {
  return format(date, DAY);
}

export function weekday(date: string): string {
  return format(date, { weekday: 'short' });
}

export function moment(instant: string): string {
  return format(instant, { year: 'numeric', ...DAY, hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
}

/** A month, a day, a season, a campaign, or a name of the retailer's own. */
export function period(name: string): string {
  if (/^\d{4}-\d\d$/.test(name)) return format(`${name}-01`, { year: 'numeric', month: 'long' });
  if (/^\d{4}-\d\d-\d\d$/.test(name)) return day(name);
  if (/^\d{4}-\d\d--\d{4}-\d\d$/.test(name)) return name.split('--').map(period).join(t('〜', ' – '));
  return name === 'campaign' ? t('キャンペーン期間', 'The campaign') : name;
}

export function hours({ start, end }: { start: string; end: string }): string {
  return `${start}${t('〜', '–')}${end}`;
}

export function when(event: { date: string; start: string; end: string }): string {
  return `${dayAndWeekday(event.date)} ${hours(event)}`;
}

/** The API ends a span on the first day without it; people end it on the last day with it. */
export function span({ startsOn, endsOn }: { startsOn: string | null; endsOn: string | null }): string {
  if (endsOn === null) return startsOn === null ? '—' : t(`${day(startsOn)}〜`, `From ${day(startsOn)}`);
  return `${startsOn === null ? '' : day(startsOn)}${t('〜', ' – ')}${day(addDays(endsOn, -1))}`;
}

export function dateOf(instant: string): string {
  return new Date(Date.parse(instant) + JAPAN_OFFSET_MS).toISOString().slice(0, 10);
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

/** From `17:00`, or from the start of a slot as the API gives it. */
export function slotOf(time: string): number {
  const [hour = 0, minute = 0] = timeOf(time).split(':').map(Number);
  return hour * 2 + minute / 30;
}

export function timeOf(slotStart: string): string {
  return slotStart.replace(/^.*T/, '').slice(0, 5);
}

export function timeAt(slot: number): string {
  return `${String(Math.floor(slot / 2)).padStart(2, '0')}:${slot % 2 === 0 ? '00' : '30'}`;
}

export function halfHourFrom(slotStart: string): string {
  return hours({ start: timeOf(slotStart), end: timeAt(slotOf(slotStart) + 1) });
}

/** From 00:00 to 24:00, as a list's options. */
export const TIME_OPTIONS = Array.from({ length: 49 }, (_, slot) => [timeAt(slot), timeAt(slot)] as const);
