import type { Facts } from '../contracts/facts';
import type { Energy } from '../numbers/energy';
import type { Payment } from '../program/payment-rules';

/** A contract that meets a campaign's conditions, with what it achieved. */
export interface Entrant {
  readonly contractId: string;
  readonly customerId: string;
  readonly voltage: Facts['voltage'];
  /** Each that it was on during the campaign. */
  readonly plans: readonly Facts['plan'][];
  readonly consents: readonly string[];
  readonly tookPartThroughout: boolean;
  /** The kWh of its rewards, added up. */
  readonly kwh: string;
  /** For each day with events, their sum before the period's rounding. */
  readonly dailySavings: readonly Energy[];
}

export interface Prize {
  /** Zero for a free bill, whose worth is not known yet. */
  readonly amount: string;
  readonly payment: Payment;
}
