import type { Day } from '#domain';

/** For each of some sites, a first and a last day. */
export class DayRanges {
  private readonly bySite = new Map<string, { first: Day; last: Day }>();
  private first = Infinity;
  private last = -Infinity;

  get isEmpty(): boolean {
    return this.bySite.size === 0;
  }

  /** Of all sites together. */
  get bounds(): [first: Day, last: Day] {
    return [this.first, this.last];
  }

  /** Widens the site's range to take these days in. */
  add(supplyPoint: string, first: Day, last: Day = first): void {
    const known = this.bySite.get(supplyPoint);
    this.bySite.set(supplyPoint, {
      first: Math.min(known?.first ?? first, first),
      last: Math.max(known?.last ?? last, last),
    });
    this.first = Math.min(this.first, first);
    this.last = Math.max(this.last, last);
  }

  /** As parameters for `unnest`. */
  toColumns(): [supplyPoints: string[], firsts: Day[], lasts: Day[]] {
    const ranges = [...this.bySite.values()];
    return [[...this.bySite.keys()], ranges.map(({ first }) => first), ranges.map(({ last }) => last)];
  }
}
