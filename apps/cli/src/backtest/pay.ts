import { Decimal, formatWhAsKwh, percentOf, ZERO } from '#domain';
import type { SettledPeriod } from '#reporting';

export type Pay = Readonly<Record<'kwh' | 'amount' | 'tax' | 'bonuses', Decimal>>;

export const NO_PAY: Pay = { kwh: ZERO, amount: ZERO, tax: ZERO, bonuses: ZERO };

export function addPay(a: Pay, b: Pay): Pay {
  return {
    kwh: a.kwh.plus(b.kwh),
    amount: a.amount.plus(b.amount),
    tax: a.tax.plus(b.tax),
    bonuses: a.bonuses.plus(b.bonuses),
  };
}

export function payOf(periods: readonly SettledPeriod[]): Pay {
  return periods
    .map(({ earned: { kwh, amount, tax }, bonuses }) => ({
      kwh: new Decimal(kwh),
      amount: new Decimal(amount),
      tax: new Decimal(tax),
      bonuses: Decimal.sum(0, ...bonuses.map((bonus) => bonus.amount)),
    }))
    .reduce(addPay, NO_PAY);
}

/** Of a real cut. */
export interface ResponseFindings {
  readonly realKwh: string;
  /** What is counted then, the kWh for nothing included. */
  readonly countedKwh: string;
  /** What it adds to the kWh for nothing, as a share of the real kWh. */
  readonly paidPercent: string | null;
  readonly amount: string | null;
}

export function responseFindingsOf(realWh: number, paid: Pay, phantom: Pay, isPriced: boolean): ResponseFindings {
  const realKwh = formatWhAsKwh(realWh);
  return {
    realKwh,
    countedKwh: paid.kwh.toFixed(),
    paidPercent: percentOf(paid.kwh.minus(phantom.kwh), new Decimal(realKwh)),
    amount: isPriced ? paid.amount.toFixed() : null,
  };
}
