import { InputError, quote } from '../input-error';
import { phrase } from './phrases';

export const SUPPLY_POINT_PATTERN = /^\d{22}$/;

export function assertSupplyPoint(text: string): void {
  if (!SUPPLY_POINT_PATTERN.test(text)) throw new InputError(phrase('not-a-supply-point', { text: quote(text) }));
}

export function areaOf(supplyPoint: string): string {
  return supplyPoint.slice(0, 2);
}
