import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';
import type { Language } from '#i18n';
import { IS_ACCEPTED } from '../events/event.store';
import { CUSTOMER } from '../notices/notice-sql';

/** A call as one customer was told of it. */
export interface ToldCall {
  readonly noticeId: string;
  readonly eventKey: number;
  readonly supplyPoint: string;
  readonly contractId: string;
  readonly customerId: string | null;
  readonly language: Language;
  readonly isWithdrawn: boolean;
  readonly isAccepted: boolean;
}

const CALLS = `
  SELECT DISTINCT ON (supply_point) n.id AS notice_id, event_key, supply_point, contract_id, ${CUSTOMER} AS customer_id, language,
    is_call_withdrawn AS is_withdrawn, ${IS_ACCEPTED} AS is_accepted
  FROM notices n JOIN wordings w ON w.id = n.wording_id WHERE event_revision IS NOT NULL AND NOT is_misaddressed`;

@Injectable()
export class ToldCallStore {
  linkKey(sql: Sql): Promise<string> {
    return sql.value('SELECT secret FROM link_key');
  }

  find(sql: Sql, noticeNumber: number): Promise<ToldCall | undefined> {
    return sql.row(`${CALLS} AND number = $1`, [noticeNumber]);
  }

  /** One for each site. `+ 0` keeps the planner off the event's index, which has a million. */
  listOf(sql: Sql, customerIds: readonly string[], eventKey: number): Promise<ToldCall[]> {
    return sql.rows(
      `${CALLS} AND event_key + 0 = $2 AND ${CUSTOMER} = ANY($1) AND contract_id = ANY (ARRAY (
         SELECT id FROM contracts WHERE customer_id = ANY($1) UNION SELECT contract_id FROM notices WHERE customer_id = ANY($1)))
       ORDER BY supply_point, number DESC`,
      [customerIds, eventKey],
    );
  }
}
