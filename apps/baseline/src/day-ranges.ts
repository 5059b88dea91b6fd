import type { Day } from '#domain';

/** For each of some sites, a first and a last day. */
export class DayRanges {
  private readonly bySite = new Map<string, { first: Day; last: Day }>();

  /** Widens the site's range to take these days in. */
  add(supplyPoint: string, first: Day, last: Day = first): void {
    const known = this.bySite.get(supplyPoint);
    if (known === undefined) this.bySite.set(supplyPoint, { first, last });
    else Object.assign(known, { first: Math.min(known.first, first), last: Math.max(known.last, last) });
  }

  /** As parameters for `unnest`. */
  toColumns(): [supplyPoints: string[], firsts: Day[], lasts: Day[]] {
    const ranges = [...this.bySite.values()];
    return [[...this.bySite.keys()], ranges.map(({ first }) => first), ranges.map(({ last }) => last)];
  }
}
