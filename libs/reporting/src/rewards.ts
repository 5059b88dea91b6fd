import type { Amounts, RewardExplanation } from '#contracts';
import { Energy, meanUnitPriceOf, type NettableQuantity, type Reward, type RewardRules } from '#domain';
import { roundingSteps, showEnergy, showMoney } from './figures';

export interface EventQuantity extends NettableQuantity {
  readonly eventId: string;
}

export function toAmounts({ energy, amount, tax }: Reward): Amounts {
  return { kwh: energy.toKwh(), amount: amount.toFixed(), tax: tax.toFixed() };
}

/** `events` are as they were measured, before any netting. */
export function explainReward(rules: RewardRules, events: readonly EventQuantity[], reward: Reward): RewardExplanation {
  const measured = Energy.sum(events.map(({ energy }) => energy));
  const [sumKwh, nettedKwh] = [showEnergy(measured), showEnergy(reward.unroundedEnergy)];
  return {
    events: events.map(({ eventId, energy, unitPrice }) => ({ eventId, kwh: showEnergy(energy), unitPrice })),
    sumKwh,
    exactSumKwh: measured.toKwhFraction(),
    meanUnitPrice: showMoney(meanUnitPriceOf(reward)),
    steps: [
      ...(sumKwh === nettedKwh ? [] : [{ rule: 'net-day', before: sumKwh, after: nettedKwh } as const]),
      ...roundingSteps(rules.periodRounding, {
        rule: 'round-period',
        before: nettedKwh,
        after: showEnergy(reward.energy),
      }),
      ...roundingSteps(rules.amountRounding, {
        rule: 'round-amount',
        before: showMoney(reward.unroundedAmount),
        after: showMoney(reward.amount),
      }),
      ...roundingSteps(rules.tax?.rounding, {
        rule: 'round-tax',
        before: showMoney(reward.unroundedTax),
        after: showMoney(reward.tax),
      }),
    ],
  };
}
