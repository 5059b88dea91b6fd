import { itemAt, sum } from '../lists';
import { Energy, type EnergyRounding } from '../numbers/energy';
import type { Direction, QuantityRules } from '../program/program';
import type { Baseline } from './baseline';

/** From the baseline to what the event counts for, in the baseline's parts of a Wh. */
export interface Quantity {
  /** For each event slot. */
  readonly actualWh: readonly number[];
  readonly changeParts: readonly number[];
  readonly countedParts: readonly number[];
  /** The counted slots added up, which may be negative. */
  readonly sumParts: number;
  readonly eventParts: number;
}

export function computeQuantity(
  rules: QuantityRules,
  direction: Direction,
  { baselineParts, partsPerWh }: Baseline,
  actualWh: readonly number[],
): Quantity {
  function round(parts: number, rounding: EnergyRounding | null): number {
    return rounding === null ? parts : Number(Energy.of(parts, partsPerWh).round(rounding).parts);
  }

  const changeParts = baselineParts.map((baseline, index) => {
    const actual = itemAt(actualWh, index) * partsPerWh;
    return direction === 'down' ? baseline - actual : actual - baseline;
  });
  const countedParts = changeParts.map((change) =>
    round(rules.negativeIsZero === 'per-slot' ? Math.max(change, 0) : change, rules.slotRounding),
  );
  const sumParts = sum(countedParts);
  return {
    actualWh,
    changeParts,
    countedParts,
    sumParts,
    eventParts: round(Math.max(sumParts, 0), rules.eventRounding),
  };
}
