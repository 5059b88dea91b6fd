import { type Credit, creditPosted, type Outgoing, type RewardExplanation } from '#contracts';
import type { BookedCredit, Entry, Payment } from '#domain';
import type { Phrase } from '#i18n';
import { phrase } from './phrases';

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

/** A row of `entries`. */
export interface StoredEntry extends Omit<Entry, 'total' | 'tax'>, Pick<StoredCredit, 'programId' | 'contractId'> {
  readonly total: string;
  readonly tax: string;
  readonly postedAt: Date;
}

/** The reason of an opening balance. Every other is a person's own words. */
export function openingReasonOf(loadId: string): Phrase {
  return phrase('opening-load', { loadId });
}

/** Credits never change and hold only the English, so the phrase is made again from that. */
export function reasonPhraseOf({ kind, reason }: StoredCredit): Phrase | undefined {
  if (kind !== 'opening-balance' || reason === null) return undefined;
  return openingReasonOf(reason.slice(openingReasonOf('').en.length));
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
