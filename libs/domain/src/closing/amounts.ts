import { Decimal, ZERO } from '../numbers/rounding';

/** Decimals in their shortest spelling. The tax is on top of the amount. */
export type Amounts = Readonly<Record<'kwh' | 'amount' | 'tax', string>>;

export const NOTHING: Amounts = { kwh: '0', amount: '0', tax: '0' };

function byFigure(of: (figure: keyof Amounts) => Decimal): Amounts {
  return { kwh: of('kwh').toFixed(), amount: of('amount').toFixed(), tax: of('tax').toFixed() };
}

export function addAmounts(all: readonly Amounts[]): Amounts {
  return byFigure((figure) => all.reduce((total, each) => total.plus(each[figure]), ZERO));
}

/** What is earned but not posted, which may be negative. Undefined where the two agree. */
export function unposted(earned: Amounts, posted: Amounts = NOTHING): Amounts | undefined {
  const difference = byFigure((figure) => new Decimal(earned[figure]).minus(posted[figure]));
  return difference.kwh === '0' && !isMoney(difference) ? undefined : difference;
}

export function isMoney({ amount, tax }: Amounts): boolean {
  return amount !== '0' || tax !== '0';
}
