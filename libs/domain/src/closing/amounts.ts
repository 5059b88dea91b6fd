import { Decimal, ZERO } from '../numbers/rounding';

/** Decimals in their shortest spelling. The tax is on top of the amount. */
export type Amounts = Readonly<Record<'kwh' | 'amount' | 'tax', string>>;

export const NOTHING: Amounts = { kwh: '0', amount: '0', tax: '0' };

const SHORTEST = /^(?!-0$)-?(0|[1-9]\d*)(\.\d*[1-9])?$/;

/** Most sums are of one figure and some zeros, and a close has millions of them. */
function add(figures: readonly string[]): string {
  const terms = figures.filter((figure) => figure !== '0');
  const first = terms[0] ?? '0';
  if (terms.length <= 1 && SHORTEST.test(first)) return first;
  return terms.reduce((total, term) => total.plus(term), ZERO).toFixed();
}

function subtract(figure: string, less: string): string {
  if (figure === less) return '0';
  return less === '0' ? add([figure]) : new Decimal(figure).minus(less).toFixed();
}

function byFigure(of: (figure: keyof Amounts) => string): Amounts {
  return { kwh: of('kwh'), amount: of('amount'), tax: of('tax') };
}

export function addAmounts(all: readonly Amounts[]): Amounts {
  return byFigure((figure) => add(all.map((each) => each[figure])));
}

/** What is earned but not posted, which may be negative. Undefined where the two agree. */
export function unposted(earned: Amounts, posted: Amounts = NOTHING): Amounts | undefined {
  const difference = byFigure((figure) => subtract(earned[figure], posted[figure]));
  return difference.kwh === '0' && !isMoney(difference) ? undefined : difference;
}

export function isMoney({ amount, tax }: Amounts): boolean {
  return amount !== '0' || tax !== '0';
}
