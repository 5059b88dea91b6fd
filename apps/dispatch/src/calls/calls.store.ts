import { Injectable } from '@nestjs/common';
import type { Call, MemberAccess } from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import type { IsoDate } from '#domain';
import type { StoredEvent } from '../events/event.entity';
import type { Audience, Clashes } from './audience-rules';
import { AUDIENCE, audienceParameters, callsAt, clashing, type Targeting } from './audience-sql';

const CALL_COLUMNS = 'supply_point, contract_id, is_accepted, is_held_back, is_withdrawn, revision';

export interface EventCall extends Call {
  readonly eventKey: number;
}

export interface MemberKey {
  readonly programId: string;
  readonly contractId: string;
}

@Injectable()
export class CallsStore {
  page(sql: Sql, event: StoredEvent, after: string, limit: number): Promise<Call[]> {
    return sql.rows(
      `SELECT ${CALL_COLUMNS} FROM calls WHERE event_key = $1 AND supply_point > $2 ORDER BY supply_point LIMIT $3`,
      [event.key, after, limit],
    );
  }

  /** Those that the member was told of and that still stand, newest first. */
  pageOfMember(
    sql: Sql,
    { supplyPoint, contractId, startsOn }: MemberAccess,
    beforeKey: string | undefined,
    limit: number,
  ): Promise<Pick<EventCall, 'eventKey' | 'isAccepted'>[]> {
    return sql.rows(
      `SELECT event_key, is_accepted FROM events JOIN calls ON event_key = key
       WHERE supply_point = $1 AND contract_id = $2 AND date >= $3 AND NOT is_withdrawn AND NOT is_held_back
         AND ($4::bigint IS NULL OR key < $4)
       ORDER BY key DESC LIMIT $5`,
      [supplyPoint, contractId, startsOn, beforeKey, limit],
    );
  }

  surveyAudience(sql: Sql, event: Targeting): Promise<Audience> {
    return sql.one(
      `WITH audience AS (${AUDIENCE})
       SELECT count(*) AS targeted, count(*) FILTER (WHERE is_held_back AND clash IS NULL) AS held_back_sites,
         count(clash) AS clashes, min(clash) AS first_clash,
         ARRAY (SELECT unnest($6::text[]) EXCEPT SELECT supply_point FROM audience ORDER BY 1) AS absent
       FROM audience`,
      audienceParameters(event),
    );
  }

  /** For an event whose sites are already called, and whose hours have changed. */
  findClashes(sql: Sql, { key, date, start, end }: StoredEvent): Promise<Clashes> {
    return sql.one(
      `SELECT count(DISTINCT ours.supply_point) AS clashes,
         min(ARRAY[ours.supply_point, other.id, other.program_id]) AS first_clash
       FROM calls ours, LATERAL (SELECT other.* FROM ${clashing('ours.supply_point')} AND other.key <> $1) other
       WHERE ours.event_key = $1 AND NOT ours.is_withdrawn`,
      [key, date, start, end],
    );
  }

  /** Calls one shard of the event's audience, but for the sites that another event has. */
  insertAudience(tx: Transaction, event: StoredEvent, shard: number): Promise<Call[]> {
    return tx.rows(
      `INSERT INTO calls (event_key, supply_point, contract_id, is_held_back)
       SELECT $11, supply_point, contract_id, is_held_back FROM (${AUDIENCE}) audience WHERE shard = $12 AND clash IS NULL
       RETURNING ${CALL_COLUMNS}`,
      [...audienceParameters(event), event.key, shard],
    );
  }

  /** Locked, so that an acceptance and a withdrawal cannot take the same revision. */
  findForUpdate(tx: Transaction, event: StoredEvent, supplyPoints: readonly string[]): Promise<Call[]> {
    return tx.rows(`SELECT ${CALL_COLUMNS} FROM calls WHERE event_key = $1 AND supply_point = ANY($2) FOR UPDATE`, [
      event.key,
      supplyPoints,
    ]);
  }

  save(tx: Transaction, event: StoredEvent, calls: readonly Call[]): Promise<void> {
    const rows = calls.map((call) => ({ eventKey: event.key, ...call }));
    return keepNewest(tx, 'calls', ['eventKey', 'supplyPoint'], rows);
  }

  reviewMembers(tx: Transaction, members: readonly MemberKey[]): Promise<EventCall[]> {
    return this.review(tx, '(SELECT DISTINCT * FROM unnest($1::text[], $2::text[]))', [
      members.map(({ programId }) => programId),
      members.map(({ contractId }) => contractId),
    ]);
  }

  reviewWithdrawn(tx: Transaction, date: IsoDate): Promise<EventCall[]> {
    const withdrawn = `(SELECT DISTINCT program_id, contract_id FROM events JOIN calls ON event_key = key WHERE date = $1 AND is_withdrawn)`;
    return this.review(tx, withdrawn, [date]);
  }

  /**
   * Withdraws or restores these members' calls, and resolves to those that changed. A call stands again when the contract
   * is a member after all, unless the site has been given to another event. Of two withdrawn calls at one time, only the
   * later event's comes back: it may already have been paid.
   */
  private review(tx: Transaction, members: string, parameters: readonly unknown[]): Promise<EventCall[]> {
    return tx.rows(
      `UPDATE calls SET is_withdrawn = NOT is_withdrawn, revision = calls.revision + 1
       FROM ${members} AS changed (program_id, contract_id)
       JOIN memberships m USING (program_id, contract_id) JOIN contracts c ON c.id = m.contract_id
       JOIN events e ON e.program_id = m.program_id AND NOT e.is_imported AND NOT e.is_cancelled
       WHERE (calls.event_key, calls.supply_point, calls.contract_id) = (e.key, c.supply_point, c.id)
         AND calls.is_withdrawn = (m.days @> e.date)
         AND NOT (calls.is_withdrawn AND EXISTS (
           SELECT FROM ${callsAt('calls.supply_point', { date: 'e.date', start: 'e.start_time', end: 'e.end_time' })}
             AND (NOT theirs.is_withdrawn OR other.key > e.key)))
       RETURNING event_key, calls.supply_point, calls.contract_id, is_accepted, is_held_back, is_withdrawn, calls.revision`,
      parameters,
    );
  }
}
