import { Decimal } from '../numbers/rounding';
import { type Amounts, NOTHING } from './amounts';

type Money = Pick<Amounts, 'amount' | 'tax'>;

/** How far one person can move a contract's period. */
export interface ApprovalLimit {
  /** With tax, up or down. */
  readonly above: string;
  /** What its final statement said. Undefined if it has had none. */
  readonly first: Money | undefined;
}

/** It counts from the final statement as well, so that many small steps cannot do what one large one may not. */
export function needsSecondApprover({ above, first = NOTHING }: ApprovalLimit, owed: Money, change: Money): boolean {
  const totalOf = ({ amount, tax }: Money): Decimal => Decimal.sum(amount, tax);
  const moves = [totalOf(change), totalOf(owed).minus(totalOf(first))];
  return !totalOf(change).isZero() && moves.some((move) => move.abs().greaterThan(above));
}
