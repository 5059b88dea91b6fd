import type { Day } from '#domain';

export interface DayKey {
  readonly site: string;
  readonly day: Day;
}

/**
 * For a query's `FROM`, with `toSpans` as `$1` to `$6`: the rows `d` of `table` that have one of some keys, each with its
 * key's `index`. A site's run of days costs one descent of the index, whatever the planner's statistics say.
 */
export function rowsAt(table: string): string {
  return `unnest($1::text[], $2::int[], $3::int[], $4::int[]) AS span (site, first, last, start), LATERAL (
    SELECT *, span.start + (date - date '1970-01-01' - span.first) AS index FROM ${table}
    WHERE supply_point = span.site AND date BETWEEN date '1970-01-01' + span.first AND date '1970-01-01' + span.last
      AND date BETWEEN date '1970-01-01' + $5::int AND date '1970-01-01' + $6::int OFFSET 0) d`;
}

export function toSpans(keys: readonly DayKey[]): unknown[] {
  const spans: { site: string; first: Day; last: Day; start: number }[] = [];
  keys.forEach(({ site, day }, start) => {
    const span = spans.at(-1);
    if (span?.site === site && span.last + 1 === day) span.last = day;
    else spans.push({ site, first: day, last: day, start });
  });
  const columns = (['site', 'first', 'last', 'start'] as const).map((name) => spans.map((span) => span[name]));
  // The bounds of all spare the planner every other month.
  return [...columns, ...boundsOf(keys)];
}

export function boundsOf(keys: readonly Pick<DayKey, 'day'>[]): [first: Day, last: Day] {
  let first = keys[0]?.day ?? 0;
  let last = first;
  for (const { day } of keys) {
    first = Math.min(first, day);
    last = Math.max(last, day);
  }
  return [first, last];
}
