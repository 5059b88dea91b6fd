import type { IsoDate } from './dates';

/** A run of days. `endsOn` is the first day outside it; null leaves an end open. */
export interface Span {
  readonly startsOn: IsoDate | null;
  readonly endsOn: IsoDate | null;
}

export interface StartedSpan extends Span {
  readonly startsOn: IsoDate;
}

function startsBeforeEndOf({ startsOn }: Span, { endsOn }: Span): boolean {
  return startsOn === null || endsOn === null || startsOn < endsOn;
}

export function isEmptySpan(span: Span): boolean {
  return !startsBeforeEndOf(span, span);
}

export function spansOverlap(a: Span, b: Span): boolean {
  return !isEmptySpan(a) && !isEmptySpan(b) && startsBeforeEndOf(a, b) && startsBeforeEndOf(b, a);
}

export function spanCovers({ startsOn, endsOn }: Span, date: IsoDate): boolean {
  return (startsOn === null || startsOn <= date) && (endsOn === null || date < endsOn);
}

export function anyCovers(spans: readonly Span[], date: IsoDate): boolean {
  return spans.some((span) => spanCovers(span, date));
}

/** The days on which `holds`, where its answer can change only on `turningDates`, which are in order. */
export function spansWhere(turningDates: readonly IsoDate[], holds: (date: IsoDate) => boolean): StartedSpan[] {
  const spans: { startsOn: IsoDate; endsOn: IsoDate | null }[] = [];
  for (const date of turningDates) {
    const last = spans.at(-1);
    const open = last?.endsOn === null ? last : undefined;
    if (!holds(date)) {
      if (open) open.endsOn = date;
    } else if (!open) {
      spans.push({ startsOn: date, endsOn: null });
    }
  }
  return spans;
}
