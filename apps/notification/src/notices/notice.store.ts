import { Injectable } from '@nestjs/common';
import { insertRows, type Sql, type Transaction } from '#database';
import type { DatedNotice, NewNotice, StoredNotice } from './notice';
import { IS_SUPERSEDED } from './notice-sql';
import type { Wording } from './wordings';

export interface WordedNotice {
  readonly notice: DatedNotice;
  readonly number: number;
  readonly id: string;
  readonly wordingId: string;
}

/** What a customer was told of an event. A result has no revision of it. */
export type Told = Pick<
  NewNotice,
  'eventKey' | 'supplyPoint' | 'contractId' | 'customerId' | 'eventRevision' | 'details'
>;

interface Settling extends Pick<NewNotice, 'programId' | 'contractId'> {
  readonly period: string;
  readonly toldAt: Date;
}

/** The notices that have their words. */
@Injectable()
export class NoticeStore {
  /** Resolves to the first. They are all the caller's only under `NOTICES_LOCK`. */
  reserveNumbers(tx: Transaction, count: number): Promise<number> {
    return tx.value(`SELECT setval('notices_number_seq', nextval('notices_number_seq') + $1 - 1) - $1 + 1`, [count]);
  }

  async add(tx: Transaction, notices: readonly WordedNotice[], wordings: readonly Wording[]): Promise<void> {
    await insertRows(tx, 'wordings', wordings);
    await insertRows(tx, 'notices', notices.map(toRow));
  }

  /** The earlier calls, or results, of the same events at the same sites, oldest first. */
  toldBefore(sql: Sql, notices: readonly DatedNotice[]): Promise<Told[]> {
    const ofEvents = notices.filter(({ eventKey }) => eventKey !== null);
    return sql.rows(
      `SELECT event_key, supply_point, contract_id, customer_id, event_revision, details
       FROM unnest($1::int[], $2::text[], $3::boolean[]) AS wanted (key, site, is_result), LATERAL (
         SELECT * FROM notices WHERE (event_key, supply_point) = (key, site) AND (event_revision IS NULL) = is_result
           AND kind <> 'reminder' AND NOT is_misaddressed OFFSET 0) n
       ORDER BY number`,
      [
        ofEvents.map(({ eventKey }) => eventKey),
        ofEvents.map(({ supplyPoint }) => supplyPoint),
        ofEvents.map(({ eventRevision }) => eventRevision === null),
      ],
    );
  }

  /** Those that stand, oldest first. */
  listOf(sql: Sql, members: readonly Pick<NewNotice, 'programId' | 'contractId'>[]): Promise<StoredNotice[]> {
    return sql.rows(
      `SELECT number, created_at, kind, program_id, contract_id, supply_point, customer_id, event_key, event_revision, details,
         is_call_withdrawn,
         ARRAY (SELECT recipient FROM deliveries WHERE notice_number = notices.number AND channel = 'email') AS mailed_to
       FROM notices WHERE contract_id = ANY($2) AND NOT is_misaddressed
         AND (program_id, contract_id) IN (SELECT * FROM unnest($1::text[], $2::text[]))
       ORDER BY number`,
      [members.map(({ programId }) => programId), members.map(({ contractId }) => contractId)],
    );
  }

  /** Those of them that have no mail, and still stand. */
  listUnmailed(sql: Sql, numbers: readonly number[]): Promise<(NewNotice & { number: number })[]> {
    return sql.rows(
      `SELECT number, kind, program_id, contract_id, supply_point, customer_id, event_key, event_revision, details FROM notices n
       WHERE number = ANY($1) AND NOT is_misaddressed AND NOT is_call_withdrawn AND NOT ${IS_SUPERSEDED}
         AND NOT EXISTS (SELECT FROM deliveries WHERE notice_number = n.number AND channel = 'email')`,
      [numbers],
    );
  }

  /** When each period of these contracts had its first statement that was not preliminary. */
  listSettlings(sql: Sql, contractIds: readonly string[]): Promise<Settling[]> {
    return sql.rows(
      `SELECT program_id, contract_id, details->>'period' AS period, min(created_at) AS told_at FROM notices
       WHERE contract_id = ANY($1) AND kind = 'statement' AND details->>'stage' <> 'preliminary' GROUP BY 1, 2, 3`,
      [contractIds],
    );
  }

  nameAddressees(tx: Transaction, notices: readonly StoredNotice[]): Promise<void> {
    return tx.run(
      `UPDATE notices SET customer_id = named.customer_id FROM unnest($1::bigint[], $2::text[]) AS named (number, customer_id)
       WHERE notices.number = named.number`,
      [notices.map(({ number }) => number), notices.map(({ customerId }) => customerId)],
    );
  }

  markMisaddressed(tx: Transaction, numbers: readonly number[]): Promise<void> {
    return tx.run('UPDATE notices SET is_misaddressed = true WHERE number = ANY($1)', [numbers]);
  }

  markCalls(tx: Transaction, eventKey: number, supplyPoints: readonly string[], areWithdrawn: boolean): Promise<void> {
    return tx.run(
      `UPDATE notices SET is_call_withdrawn = $3
       WHERE event_key = $1 AND supply_point = ANY($2) AND event_revision IS NOT NULL AND is_call_withdrawn <> $3`,
      [eventKey, supplyPoints, areWithdrawn],
    );
  }
}

function toRow({ notice, number, id, wordingId }: WordedNotice): object {
  const {
    createdAt,
    kind,
    programId,
    contractId,
    supplyPoint,
    eventKey,
    eventRevision,
    customerId = null,
    details,
  } = notice;
  return {
    number,
    id,
    createdAt,
    wordingId,
    kind,
    programId,
    contractId,
    supplyPoint,
    customerId,
    eventKey,
    eventRevision,
    details: details.uses === undefined ? details : { ...details, uses: undefined },
    predatesAddressees: false,
  };
}
