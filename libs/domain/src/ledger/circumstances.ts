import type { Standing } from '../membership/standing';
import type { ProgramDocument } from '../program/program';
import type { Schedule } from '../program/schedule';
import type { IsoDate } from '../time/dates';
import { anyCovers, type Span, spanCovers } from '../time/span';

/** One program, as it concerns one contract. */
export interface Involvement {
  /** The version in force when the supply began. */
  readonly program: ProgramDocument;
  readonly schedule: Schedule;
  /** No money moves before it. Null if the program has been here from the start. */
  readonly cutOverOn: IsoDate | null;
  /** Null for a contract that was never a member here. */
  readonly standing: (Pick<Standing, 'spans' | 'end'> & { readonly isImported?: boolean }) | null;
  /** The version in force on the membership's first day. */
  readonly joinedUnder?: ProgramDocument;
  /** Those with an open objection. */
  readonly heldPeriods: readonly string[];
}

/** All that a contract's ledger depends on, besides its own records. */
export interface BookCircumstances {
  readonly today: IsoDate;
  readonly supply: Span;
  /** Every program that it has, or may come to have, a credit in. */
  readonly involvements: ReadonlyMap<string, Involvement>;
  meteringDayOn(date: IsoDate): number | null;
}

export function hasCutOverBy({ cutOverOn }: Pick<Involvement, 'cutOverOn'>, date: IsoDate): boolean {
  return cutOverOn === null || cutOverOn <= date;
}

/** The conditions on a grant. Opting out after a campaign's last day costs nothing that was earned in it. */
export function qualifiesOn(
  { program, standing }: Pick<Involvement, 'program' | 'standing'>,
  supply: Span,
  date: IsoDate,
): boolean {
  if (!spanCovers(supply, date)) return false;
  if (standing === null || anyCovers(standing.spans, date)) return true;
  const { end } = standing;
  return end?.cause === 'withdrawal' && end.on <= date && end.on > (program.runs.through ?? end.on);
}
