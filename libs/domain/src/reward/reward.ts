import { groupBy } from '../lists';
import { Energy } from '../numbers/energy';
import { type Decimal, decimalOf, roundMoney, termOf, ZERO } from '../numbers/rounding';
import type { RewardRules } from '../program/program';
import type { IsoDate } from '../time/dates';
import type { PricedQuantity } from './netting';

/** What a month's comparison has saved. With no energy, its target was not met. */
export interface MonthlyQuantity extends PricedQuantity {
  readonly date: IsoDate;
  readonly fixedAmount: string;
}

/** Some kWh at their prices, with the figure before each rounding. */
export interface Priced {
  readonly unroundedEnergy: Energy;
  readonly energy: Energy;
  /** Each one's price times its part of `unroundedEnergy`, added up. */
  readonly weightedPrices: Decimal;
  readonly unroundedAmount: Decimal;
  readonly amount: Decimal;
}

/** What a site earns in one period. */
export interface Reward {
  readonly ofEvents: Priced;
  /** For each monthly quantity, with its fixed amount. */
  readonly ofMonths: readonly Priced[];
  readonly energy: Energy;
  readonly uncappedAmount: Decimal;
  readonly amount: Decimal;
  readonly unroundedTax: Decimal;
  readonly tax: Decimal;
}

/** `events` have been netted. */
export function computeReward(
  rules: RewardRules,
  events: readonly PricedQuantity[],
  months: readonly MonthlyQuantity[] = [],
): Reward {
  const ofEvents = price(rules, events);
  const ofMonths = months.map((month) => price(rules, [month], month.energy.parts > 0n ? month.fixedAmount : '0'));
  const energy = months.length === 0 ? ofEvents.energy : ofEvents.energy.plus(energyOfMonths(rules, months));

  const uncappedAmount = ofMonths.reduce((total, month) => total.plus(month.amount), ofEvents.amount);
  const amount = rules.cap && uncappedAmount.greaterThan(termOf(rules.cap)) ? termOf(rules.cap) : uncappedAmount;

  const unroundedTax = rules.tax === null ? ZERO : amount.times(termOf(rules.tax.percent)).dividedBy(100);
  const tax = rules.tax === null ? ZERO : roundMoney(unroundedTax, rules.tax.rounding);
  return { ofEvents, ofMonths, energy, uncappedAmount, amount, unroundedTax, tax };
}

function price(rules: RewardRules, quantities: readonly PricedQuantity[], fixedAmount = '0'): Priced {
  const unroundedEnergy = Energy.sum(quantities.map(({ energy }) => energy));
  const energy = unroundedEnergy.round(rules.periodRounding);

  let weightedPrices = ZERO;
  for (const each of quantities) {
    if (each.energy.parts === 0n) continue;
    weightedPrices = weightedPrices.plus(each.energy.partsOf(unroundedEnergy).times(termOf(each.unitPrice)));
  }

  // kWh × mean price, with the one division last: a mean of 100/3 yen must still make 3 kWh worth 100.
  const forEnergy =
    unroundedEnergy.parts === 0n
      ? ZERO
      : weightedPrices
          .times(decimalOf(energy.parts))
          .dividedBy(decimalOf(unroundedEnergy.parts * energy.partsPerWh * 1000n));
  const unroundedAmount = fixedAmount === '0' ? forEnergy : forEnergy.plus(termOf(fixedAmount));
  const amount = roundMoney(unroundedAmount, rules.amountRounding);
  return { unroundedEnergy, energy, weightedPrices, unroundedAmount, amount };
}

/** A month that meets several targets has saved its kWh once. */
function energyOfMonths({ periodRounding }: RewardRules, months: readonly MonthlyQuantity[]): Energy {
  const most = [...groupBy(months, ({ date }) => date).values()].map((ofMonth) =>
    ofMonth.map(({ energy }) => energy).reduce((a, b) => (a.isLessThan(b) ? b : a)),
  );
  return Energy.sum(most.map((energy) => energy.round(periodRounding)));
}

/** The prices, weighted by their energy. For display: the amount does not pass through it. */
export function meanUnitPriceOf({ weightedPrices, unroundedEnergy: { parts } }: Priced): Decimal {
  return parts === 0n ? ZERO : weightedPrices.dividedBy(decimalOf(parts));
}
