import {
  type Day,
  emptyDay,
  formatSlotBoundary,
  formatWhAsKwh,
  InputError,
  itemAt,
  MISSING,
  MOST_READING_KWH,
  type Slot,
  sum,
} from '#domain';
import type { Phrase } from '#i18n';
import { LIMITS } from '../../limits';
import { overLimit } from '../../refusals';
import type { ReadingRun } from '../reading-run';
import { phrase } from './phrases';

/** One meter's value in one half hour. */
export interface MeterValue {
  readonly site: string;
  readonly meter: string;
  readonly wh: number;
  readonly line: number;
}

interface SiteMeters {
  readonly meters: Map<string, Int32Array>;
  readonly line: number;
  firstSlot: Slot;
  lastSlot: Slot;
}

const DISPUTED = MISSING + 1;
const SOME_LACK_A_VALUE = phrase('some-meters-lack-value');

/** Adds up, for one day, the meters that share a supply point. Where one of them has no value, the site has none. */
export class MeterSums {
  private readonly sites = new Map<string, SiteMeters>();
  private meterCount = 0;

  get isEmpty(): boolean {
    return this.sites.size === 0;
  }

  add({ site, meter, wh, line }: MeterValue, slot: Slot): void {
    const known = this.sites.get(site) ?? {
      meters: new Map<string, Int32Array>(),
      line,
      firstSlot: slot,
      lastSlot: slot,
    };
    const values = known.meters.get(meter) ?? emptyDay();
    if (!known.meters.has(meter)) this.meterCount += 1;
    if (this.meterCount > LIMITS.messageMeters) throw overLimit('messageMeters');
    this.sites.set(site, known);
    known.meters.set(meter, values);
    [known.firstSlot, known.lastSlot] = [Math.min(known.firstSlot, slot), Math.max(known.lastSlot, slot)];

    const earlier = itemAt(values, slot);
    if (wh === MISSING || wh === earlier || earlier === DISPUTED) return;
    values[slot] = earlier === MISSING ? wh : DISPUTED;
    if (earlier === MISSING) return;
    throw new InputError(
      phrase('meter-has-two-values', {
        site,
        earlierKwh: formatWhAsKwh(earlier),
        kwh: formatWhAsKwh(wh),
        time: formatSlotBoundary(slot),
      }),
    );
  }

  /** Hands the sums over, and forgets them. */
  take(day: Day, warn: (warning: Phrase) => void): ReadingRun[] {
    const runs = [...this.sites].map(([site, { meters, line, firstSlot, lastSlot }]) => {
      const wh = Array.from({ length: lastSlot - firstSlot + 1 }, (_, index) => {
        const values = [...meters.values()].map((each) => itemAt(each, firstSlot + index));
        const lacking = values.filter((value) => value <= DISPUTED).length;
        if (lacking > 0 && lacking < values.length) warn(SOME_LACK_A_VALUE);
        if (lacking > 0) return MISSING;
        if (Math.abs(sum(values)) <= MOST_READING_KWH * 1000) return sum(values);
        throw new InputError(phrase('meters-sum-too-large', { site, most: MOST_READING_KWH }));
      });
      return { site, day, firstSlot, wh, line };
    });
    this.sites.clear();
    this.meterCount = 0;
    return runs;
  }
}
