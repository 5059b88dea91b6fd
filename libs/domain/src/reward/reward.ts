import { Energy } from '../numbers/energy';
import { Decimal, roundMoney, ZERO } from '../numbers/rounding';
import type { RewardRules } from '../program/program';

export interface PricedQuantity {
  readonly energy: Energy;
  readonly unitPrice: string;
}

/** What a site earns in one period, with the figure before each rounding. */
export interface Reward {
  readonly unroundedEnergy: Energy;
  readonly energy: Energy;
  /** The events' prices, weighted by their energy. For display: the amount does not pass through it. */
  readonly meanUnitPrice: Decimal;
  readonly unroundedAmount: Decimal;
  readonly amount: Decimal;
  readonly unroundedTax: Decimal;
  readonly tax: Decimal;
}

export function computeReward(rules: RewardRules, events: readonly PricedQuantity[]): Reward {
  const unroundedEnergy = Energy.sum(events.map(({ energy }) => energy));
  const energy = unroundedEnergy.round(rules.periodRounding);

  const weight = new Decimal(unroundedEnergy.parts);
  const weightedPrices = Decimal.sum(
    0,
    ...events.map((event) => event.energy.partsOf(unroundedEnergy).times(event.unitPrice)),
  );
  const meanUnitPrice = weight.isZero() ? ZERO : weightedPrices.dividedBy(weight);

  // kWh × mean price, with the one division last: a mean of 100/3 yen must still make 3 kWh worth 100.
  const unroundedAmount = weight.isZero()
    ? ZERO
    : weightedPrices.times(energy.parts).dividedBy(weight.times(energy.partsPerWh * 1000n));
  const amount = roundMoney(unroundedAmount, rules.amountRounding);

  const unroundedTax = rules.tax === null ? ZERO : amount.times(rules.tax.percent).dividedBy(100);
  const tax = rules.tax === null ? ZERO : roundMoney(unroundedTax, rules.tax.rounding);
  return { unroundedEnergy, energy, meanUnitPrice, unroundedAmount, amount, unroundedTax, tax };
}
