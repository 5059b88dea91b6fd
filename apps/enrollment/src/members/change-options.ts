import { type Fault, isEmptySpan, type Span } from '#domain';

/** One lock for contracts and memberships: their checks read across both, and writes come in bulk anyway. */
export const MEMBERS_LOCK = 'members';

export interface ChangeOptions {
  /** Where an item stands in the request. */
  readonly placeOf: (index: number) => string;
  /** Set for imports: history must not overwrite what the retailer's backend has reported. */
  readonly onlyAdds?: boolean;
}

export function emptySpans(spans: readonly Span[], placeOf: (index: number) => string): Fault[] {
  return spans.flatMap((span, index) =>
    isEmptySpan(span)
      ? [{ place: `${placeOf(index)}.endsOn`, reason: 'must be after startsOn: it is the first day without' }]
      : [],
  );
}
