import { Injectable } from '@nestjs/common';
import { insertRows, type Sql, type Transaction } from '#database';
import type { DatedNotice } from './notice';
import type { Wording } from './wordings';

export interface WordedNotice extends DatedNotice {
  readonly number: number;
  readonly id: string;
  readonly wordingId: string;
}

/** What a site was told of an event. */
export type Told = Pick<DatedNotice, 'eventKey' | 'supplyPoint' | 'eventRevision' | 'details'>;

/** The notices that have their words. */
@Injectable()
export class NoticeStore {
  /** Resolves to the first. They are all the caller's only under `NOTICES_LOCK`. */
  reserveNumbers(tx: Transaction, count: number): Promise<number> {
    return tx.value(`SELECT setval('notices_number_seq', nextval('notices_number_seq') + $1 - 1) - $1 + 1`, [count]);
  }

  async add(tx: Transaction, notices: readonly WordedNotice[], wordings: readonly Wording[]): Promise<void> {
    await insertRows(tx, 'wordings', wordings);
    await insertRows(tx, 'notices', notices);
  }

  /** The earlier notices to the same sites about the same revisions of the same events, oldest first. */
  toldBefore(sql: Sql, notices: readonly DatedNotice[]): Promise<Told[]> {
    const ofEvents = notices.filter(({ eventKey }) => eventKey !== null);
    return sql.rows(
      `SELECT event_key, supply_point, event_revision, details
       FROM unnest($1::int[], $2::text[], $3::int[]) AS wanted (key, site, revision), LATERAL (
         SELECT * FROM notices WHERE (event_key, supply_point) = (key, site) AND event_revision IS NOT DISTINCT FROM revision OFFSET 0) n
       ORDER BY number`,
      [
        ofEvents.map(({ eventKey }) => eventKey),
        ofEvents.map(({ supplyPoint }) => supplyPoint),
        ofEvents.map(({ eventRevision }) => eventRevision),
      ],
    );
  }
}
