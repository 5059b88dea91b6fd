import { Energy } from '../numbers/energy';
import { type Decimal, decimalOf, roundMoney, termOf, ZERO } from '../numbers/rounding';
import type { RewardRules } from '../program/program';

export interface PricedQuantity {
  readonly energy: Energy;
  readonly unitPrice: string;
}

/** What a site earns in one period, with the figure before each rounding. */
export interface Reward {
  readonly unroundedEnergy: Energy;
  readonly energy: Energy;
  /** Each event's price times its part of `unroundedEnergy`, added up. */
  readonly weightedPrices: Decimal;
  readonly unroundedAmount: Decimal;
  readonly amount: Decimal;
  readonly unroundedTax: Decimal;
  readonly tax: Decimal;
}

export function computeReward(rules: RewardRules, events: readonly PricedQuantity[]): Reward {
  const unroundedEnergy = Energy.sum(events.map(({ energy }) => energy));
  const energy = unroundedEnergy.round(rules.periodRounding);

  let weightedPrices = ZERO;
  for (const event of events) {
    if (event.energy.parts === 0n) continue;
    weightedPrices = weightedPrices.plus(event.energy.partsOf(unroundedEnergy).times(termOf(event.unitPrice)));
  }

  // kWh × mean price, with the one division last: a mean of 100/3 yen must still make 3 kWh worth 100.
  const unroundedAmount =
    unroundedEnergy.parts === 0n
      ? ZERO
      : weightedPrices
          .times(decimalOf(energy.parts))
          .dividedBy(decimalOf(unroundedEnergy.parts * energy.partsPerWh * 1000n));
  const amount = roundMoney(unroundedAmount, rules.amountRounding);

  const unroundedTax = rules.tax === null ? ZERO : amount.times(termOf(rules.tax.percent)).dividedBy(100);
  const tax = rules.tax === null ? ZERO : roundMoney(unroundedTax, rules.tax.rounding);
  return { unroundedEnergy, energy, weightedPrices, unroundedAmount, amount, unroundedTax, tax };
}

/** The events' prices, weighted by their energy. For display: the amount does not pass through it. */
export function meanUnitPriceOf({ weightedPrices, unroundedEnergy: { parts } }: Reward): Decimal {
  return parts === 0n ? ZERO : weightedPrices.dividedBy(decimalOf(parts));
}
