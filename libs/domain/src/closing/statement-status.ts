import type { ClosingRules } from '../program/closing-rules';
import { addDays, type IsoDate } from '../time/dates';

export const STATEMENT_KINDS = ['preliminary', 'final', 'restated'] as const;
export type StatementKind = (typeof STATEMENT_KINDS)[number];

export const STATEMENT_STATUSES = ['preliminary', 'open-to-objection', 'objected', 'approved', 'superseded'] as const;
type StatementStatus = (typeof STATEMENT_STATUSES)[number];

/** The day of the notice itself does not count, as in Art. 140 of the Civil Code. */
export function lastDayToObject({ objectionDays }: ClosingRules, noticeOn: IsoDate): IsoDate | null {
  return objectionDays === 0 ? null : addDays(noticeOn, objectionDays);
}

export interface IssuedStatement {
  readonly kind: StatementKind;
  readonly objectionsThrough: IsoDate | null;
  readonly isSuperseded: boolean;
  readonly isObjectedTo: boolean;
}

/** Deemed approval is nobody's act, so it is derived from the date and never stored. */
export function statementStatusOn(statement: IssuedStatement, today: IsoDate): StatementStatus {
  if (statement.isSuperseded) return 'superseded';
  if (statement.kind === 'preliminary') return 'preliminary';
  if (statement.isObjectedTo) return 'objected';
  return today <= (statement.objectionsThrough ?? '') ? 'open-to-objection' : 'approved';
}
