import { Decimal, roundMoney } from '../numbers/rounding';
import { type BrokenRule, hardRule } from '../program/strength';
import type { IsoDate } from '../time/dates';
import { SLOT_MINUTES } from '../time/slot';
import { phrase } from './phrases';

/** For the events of some days, in the reward's unit. */
export interface Budget {
  readonly amount: string;
  readonly from: IsoDate;
  readonly through: IsoDate;
  /** What a site is taken to save until it is measured. */
  readonly kwhPerSiteHour: string;
}

export interface Spending {
  readonly unitPrice: string;
  readonly slots: number;
  readonly sites: number;
  readonly measuredSites: number;
  readonly measuredKwh: string;
}

/** Before netting, caps and roundings down, so it errs on the dear side. It has no tax and no bonuses. */
export function costOf({ kwhPerSiteHour }: Budget, events: readonly Spending[]): Decimal {
  const costs = events.map(({ unitPrice, slots, sites, measuredSites, measuredKwh }) => {
    const siteHours = new Decimal(Math.max(sites - measuredSites, 0) * slots * SLOT_MINUTES).dividedBy(60);
    return siteHours.times(kwhPerSiteHour).plus(measuredKwh).times(unitPrice);
  });
  return roundMoney(Decimal.sum(0, ...costs), { mode: 'half-up', to: '1' });
}

export function brokenCeilingRules(ceiling: string | null, unitPrice: string): BrokenRule[] {
  if (ceiling === null || new Decimal(unitPrice).lessThanOrEqualTo(ceiling)) return [];
  return [hardRule('price-ceiling', phrase('price-above-ceiling', { unitPrice, ceiling }))];
}

/** `others` are the budget's other events. */
export function brokenBudgetRules(budget: Budget, event: Spending, others: readonly Spending[]): BrokenRule[] {
  const { amount, from, through } = budget;
  const [cost, left] = [costOf(budget, [event]), new Decimal(amount).minus(costOf(budget, others))];
  if (cost.lessThanOrEqualTo(left)) return [];
  const figures = { cost: cost.toFixed(), left: Decimal.max(left, 0).toFixed() };
  return [hardRule('budget', phrase('event-over-budget', { ...figures, amount, from, through }))];
}
