/** A run of days, as ISO dates, which sort as text. `endsOn` is the first day outside it; null leaves an end open. */
export interface Span {
  readonly startsOn: string | null;
  readonly endsOn: string | null;
}

function startsBeforeEndOf({ startsOn }: Span, { endsOn }: Span): boolean {
  return startsOn === null || endsOn === null || startsOn < endsOn;
}

export function isEmptySpan(span: Span): boolean {
  return !startsBeforeEndOf(span, span);
}

export function spansOverlap(a: Span, b: Span): boolean {
  return startsBeforeEndOf(a, b) && startsBeforeEndOf(b, a);
}
