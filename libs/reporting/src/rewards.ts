import type { Amounts, RewardExplanation } from '#contracts';
import type { PricedQuantity, Reward, RewardRules } from '#domain';
import { roundingSteps, showEnergy, showMoney } from './figures';

export interface EventQuantity extends PricedQuantity {
  readonly eventId: string;
}

export function toAmounts({ energy, amount, tax }: Reward): Amounts {
  return { kwh: energy.toKwh(), amount: amount.toFixed(), tax: tax.toFixed() };
}

export function explainReward(rules: RewardRules, events: readonly EventQuantity[], reward: Reward): RewardExplanation {
  const sumKwh = showEnergy(reward.unroundedEnergy);
  return {
    events: events.map(({ eventId, energy, unitPrice }) => ({ eventId, kwh: showEnergy(energy), unitPrice })),
    sumKwh,
    exactSumKwh: reward.unroundedEnergy.toKwhFraction(),
    meanUnitPrice: showMoney(reward.meanUnitPrice),
    steps: [
      ...roundingSteps(rules.periodRounding, {
        rule: 'round-period',
        before: sumKwh,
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
