import { z } from 'zod';
import type { DemandEvent } from '../events/event';
import { sum } from '../lists';
import { expectBaseline } from '../measurement/expected-baseline';
import { readSlots, type Site } from '../measurement/site';
import { Decimal, divideAndRound } from '../numbers/rounding';
import type { BaselineRules, Program } from '../program/program';
import { type BrokenRule, hardRule } from '../program/strength';
import { MISSING } from '../readings/day-readings';
import { slotsBetween } from '../time/slot';
import { phrase } from './phrases';

/** With fewer in either group, the mean of such skewed figures has no interval that can be trusted. */
export const LEAST_GROUP_SITES = 10;
export const CONFIDENCE_PERCENT = 95;

export function brokenControlRules({ id, events }: Program, percent: number | undefined): BrokenRule[] {
  const most = events.controlGroup?.mostPercent;
  if (percent === undefined || percent <= (most ?? 0)) return [];
  return [
    hardRule(
      'control-group',
      most === undefined
        ? phrase('control-group-not-allowed', { programId: id })
        : phrase('control-group-too-large', { most }),
    ),
  ];
}

/**
 * How far a site went in the event's direction, from its usual use, in whole Wh. Null without the readings for that.
 * Nothing is floored. There is no adjustment, since being told can change the hours before the event, and no acceptance,
 * since those who are held back cannot give one.
 */
export function observe(rules: BaselineRules, event: DemandEvent, site: Site): number | null {
  const actualWh = readSlots(site, event.day, slotsBetween(event.startSlot, event.endSlot));
  const { baseline } = expectBaseline({ ...rules, adjustment: null, clamp: 'never' }, event, site);
  if (baseline === null || actualWh.includes(MISSING)) return null;
  const usualWh = Number(divideAndRound(BigInt(sum(baseline.profileParts)), BigInt(baseline.partsPerWh), 'half-up'));
  return event.direction === 'down' ? usualWh - sum(actualWh) : sum(actualWh) - usualWh;
}

/** Some sites' observations. */
export interface Group {
  readonly sites: number;
  readonly sumWh: bigint;
  readonly sumOfSquares: bigint;
}

/** For all the called sites that were observed, together. */
export const effectSchema = z.object({ kwh: z.string(), lowKwh: z.string(), highKwh: z.string() });
type Effect = z.infer<typeof effectSchema>;

/** What the called sites did beyond those that were held back, with Welch's interval. */
export function effectOf(called: Group, heldBack: Group): Effect | null {
  if (Math.min(called.sites, heldBack.sites) < LEAST_GROUP_SITES) return null;
  const [a, b] = [meanOf(called), meanOf(heldBack)];
  const variance = a.variance.plus(b.variance);
  const spread = a.variance
    .pow(2)
    .dividedBy(called.sites - 1)
    .plus(b.variance.pow(2).dividedBy(heldBack.sites - 1));
  const margin = variance.isZero()
    ? variance
    : variance.sqrt().times(criticalT(variance.pow(2).dividedBy(spread).toNumber()));

  const difference = a.mean.minus(b.mean);
  const inKwh = (wh: Decimal): string =>
    wh.times(called.sites).dividedBy(1000).toDecimalPlaces(3, Decimal.ROUND_HALF_UP).toFixed();
  return { kwh: inKwh(difference), lowKwh: inKwh(difference.minus(margin)), highKwh: inKwh(difference.plus(margin)) };
}

/** With the variance of that mean. */
function meanOf({ sites, sumWh, sumOfSquares }: Group): { mean: Decimal; variance: Decimal } {
  const count = BigInt(sites);
  return {
    mean: new Decimal(sumWh).dividedBy(sites),
    variance: new Decimal(count * sumOfSquares - sumWh * sumWh).dividedBy(count * count * (count - 1n)),
  };
}

/** Student's t at 97.5%, by Fisher's series about the normal. From nine degrees of freedom it is right to three decimals. */
export function criticalT(degrees: number): number {
  const z = 1.959964;
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
  ];
  return terms.reduce((t, term, index) => t + term / degrees ** (index + 1), z);
}
