import type { ContractRecord } from '#contracts';
import { sortedDates, type Span, spanCovers, spansWhere } from '#domain';

/** The days on which a contract counts toward the combined demand. An import's stand-in never does. */
export function directSaleDaysOf(contract: ContractRecord): Span[] {
  const { startsOn, endsOn, states } = contract;
  if (startsOn === null) return [];
  return spansWhere(
    sortedDates([startsOn, endsOn, ...states.map(({ from }) => from)]),
    (date) =>
      spanCovers(contract, date) && states.findLast(({ from }) => (from ?? date) <= date)?.salesChannel === 'direct',
  );
}
