import { InputError, quote } from '../input-error';

export const SUPPLY_POINT_PATTERN = /^\d{22}$/;

export function assertSupplyPoint(text: string): void {
  if (!SUPPLY_POINT_PATTERN.test(text)) throw new InputError(`${quote(text)} is not a supply point of 22 digits`);
}
