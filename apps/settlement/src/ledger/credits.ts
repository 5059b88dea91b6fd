import { type Credit, creditPosted, type Outgoing, type RewardExplanation } from '#contracts';
import type { BookedCredit, Payment } from '#domain';

/** A row of `credits`. */
export interface StoredCredit
  extends
    Pick<Credit, 'programId' | 'contractId' | 'supplyPoint' | 'kwh' | 'amount' | 'tax' | 'unit'>,
    Pick<BookedCredit, 'kind' | 'subject' | 'revision' | 'period' | 'billId' | 'causes' | 'reason'> {
  readonly id: string;
  /** These three are null for imported history. */
  readonly number: number | null;
  readonly customerId: string | null;
  readonly payment: Payment | null;
  readonly closeId: string | null;
  readonly explanation: RewardExplanation | null;
  readonly postedAt: Date;
}

/** In a campaign a reward's own period, its day, says more than the statement's. */
export function periodShown({ kind, subject, period }: Pick<BookedCredit, 'kind' | 'subject' | 'period'>): string {
  return kind === 'reward' ? subject : period;
}

export function toCredit(stored: StoredCredit): Credit {
  const { id, programId, contractId, supplyPoint, kind, revision, kwh, amount, tax, unit, causes, number } = stored;
  const period = periodShown(stored);
  const imported = number === null;
  return {
    creditId: id,
    programId,
    contractId,
    supplyPoint,
    kind,
    period,
    revision,
    kwh,
    amount,
    tax,
    unit,
    causes,
    imported,
  };
}

export function announceCredit(stored: StoredCredit): Outgoing {
  return creditPosted.of(toCredit(stored));
}
