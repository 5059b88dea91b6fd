import { dayAfterStatementPeriod } from '../closing/timetable';
import { at, InputError } from '../input-error';
import { Decimal } from '../numbers/rounding';
import { type ProgramDocument, unitOf } from '../program/program';
import { monthSchema } from '../time/dates';
import { parseInput } from '../validation/check';
import { phrase } from './phrases';

/** For a credit that is entered by hand or loaded. */
export function parseSum(
  program: ProgramDocument,
  given: { amount: string; tax?: string },
): { amount: Decimal; tax: Decimal } {
  const [amount, tax] = [new Decimal(given.amount), new Decimal(given.tax ?? 0)];
  for (const [place, figure] of Object.entries({ amount, tax })) {
    if (unitOf(program) === 'JPY' && !figure.isInteger()) {
      throw new InputError(phrase('expected-whole-yen'), place);
    }
  }
  if (amount.times(tax).lessThan(0)) throw new InputError(phrase('tax-sign-differs'), 'tax');
  if (amount.isZero()) throw new InputError(phrase('amount-is-zero'), 'amount');
  return { amount, tax };
}

export function assertIsPeriodOf(program: ProgramDocument, period: string): void {
  at('period', () => {
    if (program.kind === 'sign-up-discount') parseInput(monthSchema, period);
    else if (!program.bonuses.some(({ id }) => id === period)) dayAfterStatementPeriod(program, period);
  });
}
