import { Decimal } from '../numbers/rounding';
import type { Direction } from '../program/program';
import type { ValueAssumptions } from './assumptions';
import { shown } from './figures';

interface Prospect extends Pick<ValueAssumptions, 'marginPerKwh' | 'yenPerPoint'> {
  readonly direction: Direction;
  readonly meanPrice: string;
  /** What it would really move in its direction. */
  readonly movedKwh: Decimal;
  /** In the reward's unit. */
  readonly cost: string;
}

export interface EstimatedValue extends Record<'netKwh' | 'avoidedYen' | 'resultYen', string> {
  readonly salesLostYen: string | null;
}

/** What an event that is not yet called would earn. */
export function estimateValue(prospect: Prospect): EstimatedValue {
  const { direction, meanPrice, movedKwh, cost, marginPerKwh, yenPerPoint } = prospect;
  const kwh = movedKwh.times(direction === 'down' ? 1 : -1);
  const avoidedYen = kwh.times(meanPrice);
  const lost = kwh.times(marginPerKwh ?? 0);
  return {
    netKwh: shown(kwh, 1),
    avoidedYen: shown(avoidedYen, 0),
    salesLostYen: marginPerKwh === null ? null : shown(lost, 0),
    resultYen: shown(avoidedYen.minus(lost).minus(new Decimal(cost).times(yenPerPoint)), 0),
  };
}
