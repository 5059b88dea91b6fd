import { groupBy, SLOTS_PER_DAY } from '#domain';
import { MOST_REMEMBERED } from '../limits';

interface SiteTick {
  readonly site: string | undefined;
  /** By the clock that it was written in. */
  readonly tick: number;
}

const isMidnight = (tick: number): boolean => tick % SLOTS_PER_DAY === 0;
const isBackToMidnight = (before: number, tick: number): boolean =>
  isMidnight(tick) && before > tick && before < tick + SLOTS_PER_DAY;

/**
 * Some systems write a day's 24:00 as 00:00 of the same date. Such ends have the very times that starts have, and only
 * the order of a site's rows gives them away.
 */
export class Midnights {
  /** Undefined until the first midnight has been seen. */
  private areEnds: boolean | undefined;
  private readonly lastTicks = new Map<string | undefined, number>();
  /** Of the sites that found no room. So many come before a midnight only where the rows are in order of time. */
  private lastOtherTick = -Infinity;

  constructor(sample: readonly SiteTick[]) {
    const steps = [...groupBy(sample, ({ site }) => site).values()]
      .flatMap((rows) => rows.slice(1).map(({ tick }, index): [number, number] => [rows[index]?.tick ?? tick, tick]))
      .filter(([before, tick]) => before !== tick);
    const rising = steps.filter(([before, tick]) => before < tick).length;
    const [isRising, isFalling] = [rising >= steps.length * 0.8, rising <= steps.length * 0.2];

    const inOrder = isRising ? steps : steps.map(([before, tick]): [number, number] => [tick, before]);
    const toMidnight = inOrder.filter(([, tick]) => isMidnight(tick));
    if (!isRising && !isFalling) this.areEnds = false;
    else if (sample.some(({ tick }) => isMidnight(tick))) {
      this.areEnds = toMidnight.filter((step) => isBackToMidnight(...step)).length * 2 > toMidnight.length;
    }
  }

  /** To be asked of every row, in order. */
  endsItsDate(site: string, tick: number): boolean {
    if (this.areEnds === undefined && isMidnight(tick)) {
      this.areEnds = isBackToMidnight(this.lastTicks.get(site) ?? this.lastOtherTick, tick);
      this.lastTicks.clear();
    }
    if (this.areEnds === undefined) {
      if (this.lastTicks.size < MOST_REMEMBERED || this.lastTicks.has(site)) this.lastTicks.set(site, tick);
      else this.lastOtherTick = tick;
    }
    return this.areEnds === true && isMidnight(tick);
  }
}
