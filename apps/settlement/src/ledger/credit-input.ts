import {
  at,
  dayAfterStatementPeriod,
  Decimal,
  InputError,
  monthSchema,
  parseInput,
  type ProgramDocument,
  unitOf,
} from '#domain';

/** For a credit that is entered by hand or loaded. */
export function parseSum(
  program: ProgramDocument,
  given: { amount: string; tax?: string },
): { amount: Decimal; tax: Decimal } {
  const [amount, tax] = [new Decimal(given.amount), new Decimal(given.tax ?? 0)];
  for (const [place, figure] of Object.entries({ amount, tax })) {
    if (unitOf(program) === 'JPY' && !figure.isInteger()) throw new InputError('expected whole yen', place);
  }
  if (amount.times(tax).lessThan(0)) throw new InputError("must have the amount's sign", 'tax');
  if (amount.isZero()) throw new InputError('cannot be zero', 'amount');
  return { amount, tax };
}

export function assertIsPeriodOf(program: ProgramDocument, period: string): void {
  at('period', () => {
    if (program.kind === 'sign-up-discount') parseInput(monthSchema, period);
    else if (!program.bonuses.some(({ id }) => id === period)) dayAfterStatementPeriod(program, period);
  });
}
