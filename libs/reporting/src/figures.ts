import { Decimal, type Energy, type EnergyRounding, type MoneyRounding } from '#domain';
import type { Step } from '#contracts';

const EXPLAINED_PLACES = 6;

export function showEnergy(energy: Energy): string {
  return energy.toKwh(EXPLAINED_PLACES);
}

export function showMoney(money: Decimal): string {
  return money.toDecimalPlaces(EXPLAINED_PLACES, Decimal.ROUND_HALF_UP).toFixed();
}

/** A rounding as a step, or no step where the program does not round. */
export function roundingSteps(
  rounding: EnergyRounding | MoneyRounding | null | undefined,
  step: Omit<Step, 'rounding'>,
): Step[] {
  if (rounding === null || rounding === undefined) return [];
  return [
    Object.assign({}, step, { rounding: { mode: rounding.mode, to: 'to' in rounding ? rounding.to : rounding.toKwh } }),
  ];
}
