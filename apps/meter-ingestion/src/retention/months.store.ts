import { Injectable } from '@nestjs/common';
import type { Sql, Transaction } from '#database';
import type { IsoDate } from '#domain';

export interface Retention {
  readonly today: IsoDate;
  readonly keptMonths: number;
  /** For a month that an event looks at. */
  readonly paidKeptMonths: number;
}

/** A reward is paid some months after its event, and what it rests on is kept from then. */
const MONTHS_UNTIL_PAID = 12;

const IS_LOOKED_AT = `EXISTS (
  SELECT FROM events e WHERE e.date >= first_date AND e.first_relevant_date < first_date + interval '1 month')`;

/** Imported history counts from the day on which it came. */
const IS_DUE = `status = 'kept' AND $1::date >= greatest(first_date + interval '1 month', opened_on)
  + interval '1 month' * CASE WHEN ${IS_LOOKED_AT} THEN greatest($2::int, $3::int + ${MONTHS_UNTIL_PAID}) ELSE $2 END`;

@Injectable()
export class MonthsStore {
  hasDue(sql: Sql, retention: Retention): Promise<boolean> {
    return sql.exists(`SELECT FROM reading_months WHERE ${IS_DUE}`, parametersOf(retention));
  }

  expireDue(tx: Transaction, retention: Retention): Promise<{ firstDate: IsoDate }[]> {
    return tx.rows(
      `UPDATE reading_months SET status = 'expired' WHERE ${IS_DUE} RETURNING first_date`,
      parametersOf(retention),
    );
  }
}

function parametersOf({ today, keptMonths, paidKeptMonths }: Retention): unknown[] {
  return [today, keptMonths, paidKeptMonths];
}
