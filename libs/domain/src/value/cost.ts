import { EventSums } from '../evaluation/event-sums';
import { Decimal, ZERO } from '../numbers/rounding';
import type { RewardRules } from '../program/program';
import type { EventFacts, ProgramCosts } from './facts';

/** In the reward's unit. */
export interface Cost extends Record<'reward' | 'bonus' | 'tax', Decimal> {
  readonly isEstimate: boolean;
}

interface SharedCosts {
  readonly ofEvents: ReadonlyMap<EventFacts, Cost>;
  readonly others: readonly { readonly month: string; readonly cost: Cost }[];
}

const CAMPAIGN = 'campaign';

/**
 * Money is posted for a period, so its events share it by their kWh times their price. Until the period is closed, that
 * product stands in for it.
 */
export function shareCosts(events: readonly EventFacts[], posted: ProgramCosts, { tax }: RewardRules): SharedCosts {
  const weights = new Map(
    events.map((event) => [event, new EventSums(event.sums).energy('quantity').toDecimalKwh().times(event.unitPrice)]),
  );
  const parts = new Map(events.map((event): [EventFacts, Cost[]] => [event, []]));
  const others: { month: string; cost: Cost }[] = [];

  for (const [event, reward] of weights) {
    if (posted.closedPeriods.some((period) => period === event.period || period === CAMPAIGN)) continue;
    parts
      .get(event)
      ?.push({ reward, bonus: ZERO, tax: reward.times(tax?.percent ?? 0).dividedBy(100), isEstimate: true });
  }
  for (const { period, month, kind, amount, tax: postedTax } of posted.costs) {
    const costOf = (share: Decimal): Cost => {
      const none = { reward: ZERO, bonus: ZERO, isEstimate: false };
      return { ...none, [kind]: share.times(amount), tax: share.times(postedTax) };
    };
    const sharing = [...weights].filter(([event]) => period === event.period || period === CAMPAIGN);
    const weight = Decimal.sum(0, ...sharing.map(([, each]) => each));
    if (weight.isZero()) others.push({ month, cost: costOf(new Decimal(1)) });
    else for (const [event, each] of sharing) parts.get(event)?.push(costOf(each.dividedBy(weight)));
  }
  return { ofEvents: new Map([...parts].map(([event, costs]) => [event, addCosts(costs)])), others };
}

export function addCosts(costs: readonly Cost[]): Cost {
  const sumOf = (name: 'reward' | 'bonus' | 'tax'): Decimal => Decimal.sum(0, ...costs.map((cost) => cost[name]));
  const isEstimate = costs.some((cost) => cost.isEstimate);
  return { reward: sumOf('reward'), bonus: sumOf('bonus'), tax: sumOf('tax'), isEstimate };
}
