import type { BonusPart, DayUse, NoticeVariant } from '#contracts';
import {
  type Contact,
  type IsoDate,
  type NoticeKind,
  type ProgramDocument,
  type Span,
  type StatementKind,
  unitOf,
} from '#domain';

/**
 * Held while notices are composed, and by all that must not happen meanwhile: dropping a notice that waits, changing
 * whose it is, or removing a webhook that one could be queued for.
 */
export const NOTICES_LOCK = 'notices';

/** What a notice says beyond its program, its site and its event. */
export interface Details {
  /** Set where it has a template of its own, and not its kind's. */
  readonly variant?: NoticeVariant;
  /** Those that it is about, where its event or period does not tell. With null it stays its addressee's for good. */
  readonly days?: Span | null;
  readonly on?: IsoDate | null;
  readonly startedOn?: IsoDate;
  readonly isByBillingNumber?: boolean;
  readonly brokenRules?: readonly string[];
  /** In place of the member's own. */
  readonly contact?: Contact;
  /** Null where no baseline could be made. */
  readonly kwh?: string | null;
  /** The event went the wrong way, and counts against others. */
  readonly isSetOff?: boolean;
  readonly isCorrection?: boolean;
  /** Of a reminder. */
  readonly isAccepted?: boolean;
  /** Of a result that came too late to move the reward. It is judged once, when the result is first told. */
  readonly isLate?: boolean;
  readonly withdrawnFor?: 'missing-data' | 'cancellation' | 'participation';
  readonly period?: string;
  /** With the bonuses, and without the tax. */
  readonly amount?: string;
  /** Set where there are bonuses: the amount without them. */
  readonly reward?: string;
  readonly tax?: string;
  /** Set where there is tax: the amount with it. */
  readonly total?: string;
  readonly bonuses?: readonly BonusPart[];
  /** For sharing a statement out among the holders of its days. Only `shared` keeps them. */
  readonly uses?: readonly DayUse[];
  /** What a share was cut from, and how, so that it can be cut anew when the succession changes. */
  readonly shared?: { readonly whole: Details; readonly division: string };
  readonly stage?: StatementKind;
  readonly isForfeited?: boolean;
  readonly lapsed?: string;
  readonly mayLapse?: boolean;
  /** The money goes to a successor. */
  readonly isPassedOn?: boolean;
  readonly isReduction?: boolean;
  /** Of a takeover that has not happened after all. */
  readonly isRetracted?: boolean;
  readonly isUpheld?: boolean;
  readonly isFreeBill?: boolean;
  readonly isByTransfer?: boolean;
  readonly isInPoints?: boolean;
  readonly text?: string;
  /** The number of the broadcast that holds its words. */
  readonly broadcast?: number;
}

export interface NewNotice {
  readonly kind: NoticeKind;
  readonly programId: string;
  readonly contractId: string;
  readonly supplyPoint: string;
  /** Its addressee. Without one, it goes to whoever took part on its days. */
  readonly customerId?: string | null;
  readonly eventKey: number | null;
  readonly eventRevision: number | null;
  readonly details: Details;
}

export interface DatedNotice extends NewNotice {
  readonly createdAt: Date;
  /** Old news, which is neither mailed nor posted. */
  readonly isForInboxOnly?: boolean;
}

export interface StoredNotice extends DatedNotice {
  readonly number: number;
  /** Null while the contract is known to have had one holder only, and for an answer of release 0.1 that is nobody's for sure. */
  readonly customerId: string | null;
  readonly mailedTo: readonly string[];
  /** Of a call or an amendment, while the site is not called after all. */
  readonly isCallWithdrawn: boolean;
}

/** What a member may have to act on goes ahead of all else. */
export const URGENT = 0;

export function priorityOf(kind: NoticeKind): number {
  return kind === 'call' || kind === 'amendment' || kind === 'cancellation' || kind === 'reminder'
    ? URGENT
    : URGENT + 1;
}

/** A bonus can be in another unit than its program's. */
export function unitIn({ isInPoints }: Details, terms: ProgramDocument): 'JPY' | 'points' {
  if (isInPoints === undefined) return unitOf(terms);
  return isInPoints ? 'points' : 'JPY';
}

/** To what one person asked. */
export function isAnswer({ kind }: NewNotice): boolean {
  return kind === 'acceptance' || kind === 'refusal' || kind === 'withdrawal' || kind === 'objection';
}

export function memberKeyOf({ programId, contractId }: Pick<NewNotice, 'programId' | 'contractId'>): string {
  return `${programId} ${contractId}`;
}

/** What takes back a result that was told. */
export function withdrawalOf(withdrawnFor: Details['withdrawnFor']): Details {
  return { variant: 'withdrawn-result', days: null, withdrawnFor };
}
