import { Decimal } from 'decimal.js';
import type { Item } from '../api/client';

export function totalOf({ amount, tax, bonuses }: Item<'listOwnStatements'>): string {
  return Decimal.sum(amount, tax, ...bonuses.map((bonus) => bonus.amount)).toFixed();
}
