import { Injectable } from '@nestjs/common';
import type { AcceptanceWay, Call, callAccepted, ContractRecord, DataOf, MemberAccess } from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import type { IsoDate } from '#domain';
import type { StoredEvent } from '../events/event.entity';
import type { Audience, Clashes } from './audience-rules';
import { AUDIENCE, audienceParameters, callsAt, clashing, type Targeting } from './audience-sql';
import { hasSuccessor, holderOn } from './holder-sql';

const CALL_COLUMNS = 'supply_point, contract_id, is_accepted, is_held_back, is_withdrawn, revision';

const SAMPLED_SITES = 1000;

/** The days that a baseline can draw on, of which a site can spare so many. */
interface Room {
  readonly dates: readonly IsoDate[];
  readonly spare: number;
  readonly countsAcceptedOnly: boolean;
}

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

  /**
   * Those on the member's own days that were told and still stand, newest first. A cancelled event's calls are no longer
   * withdrawn, so the membership decides for them.
   */
  pageOfMember(
    sql: Sql,
    { supplyPoint, contractId, startsOn, passesOn }: MemberAccess,
    beforeKey: string | undefined,
    limit: number,
  ): Promise<Pick<EventCall, 'eventKey' | 'isAccepted'>[]> {
    return sql.rows(
      `SELECT event_key, is_accepted FROM events e JOIN calls ON event_key = key
       WHERE supply_point = $1 AND contract_id = $2 AND date >= $3 AND ($4::date IS NULL OR date < $4)
         AND NOT is_withdrawn AND NOT is_held_back
         AND (NOT is_cancelled OR EXISTS (
           SELECT FROM memberships m WHERE (m.program_id, m.contract_id) = (e.program_id, $2) AND m.days @> e.date))
         AND ($5::bigint IS NULL OR key < $5)
       ORDER BY key DESC LIMIT $6`,
      [supplyPoint, contractId, startsOn, passesOn, beforeKey, limit],
    );
  }

  surveyAudience(sql: Sql, event: Targeting): Promise<Audience> {
    return sql.one(
      `WITH audience AS (${AUDIENCE})
       SELECT count(*) AS targeted, count(*) FILTER (WHERE is_held_back AND clash IS NULL) AS held_back_sites,
         count(clash) AS clashes, min(clash) AS first_clash,
         ARRAY (SELECT unnest($6::text[]) EXCEPT SELECT supply_point FROM audience ORDER BY 1) AS absent,
         (SELECT coalesce(json_object_agg(area, sites), '{}')
          FROM (SELECT left(supply_point, 2) AS area, count(*) AS sites FROM audience GROUP BY 1) areas) AS sites_by_area
       FROM audience`,
      audienceParameters(event),
    );
  }

  /** Of a sample of an event's audience, how many have had events on more days than they can spare. */
  async sampleShortOfDays(sql: Sql, event: Targeting, room: Room): Promise<{ short: number; sites: number }> {
    const { dates, spare, countsAcceptedOnly } = room;
    const eventDays = await sql.value<number>(
      'SELECT count(DISTINCT date) FROM events WHERE date = ANY($1) AND NOT is_cancelled',
      [dates],
    );
    if (eventDays <= spare) return { short: 0, sites: 0 };
    return sql.one(
      `SELECT count(*) AS sites, count(*) FILTER (WHERE $12 < (
         SELECT count(DISTINCT e.date) FROM events e JOIN calls ON event_key = e.key AND calls.supply_point = sample.supply_point
         WHERE e.date = ANY($11) AND NOT e.is_cancelled AND NOT is_held_back
           AND (is_accepted OR NOT $13 OR e.program_id <> $1))) AS short
       FROM (SELECT supply_point FROM (${AUDIENCE}) audience ORDER BY hashtext(supply_point) LIMIT ${SAMPLED_SITES}) sample`,
      [...audienceParameters(event), dates, spare, countsAcceptedOnly],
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

  markAccepted(tx: Transaction, event: StoredEvent, supplyPoint: string, through: AcceptanceWay): Promise<Call[]> {
    return tx.rows(
      `UPDATE calls SET is_accepted = true, accepted_through = $3, revision = revision + 1
       WHERE event_key = $1 AND supply_point = $2 RETURNING ${CALL_COLUMNS}`,
      [event.key, supplyPoint, through],
    );
  }

  /**
   * One that is not the holder's by our copy is set aside, as `handOver` would have: that copy may be behind.
   * Resolves to the call, if it changed.
   */
  async markAcceptedBy(tx: Transaction, acceptance: DataOf<typeof callAccepted>): Promise<EventCall[]> {
    const { eventKey, supplyPoint, contractId, customerId, through } = acceptance;
    const call = 'event_key = $1 AND supply_point = $2 AND contract_id = $3 AND NOT is_held_back';
    const key = [eventKey, supplyPoint, contractId];
    // A hand-over that is under way ends first.
    await tx.run(`SELECT FROM calls WHERE ${call} FOR UPDATE`, key);
    const { holder, accepter } = await tx.one<{ holder: string; accepter: string }>(
      `SELECT ${holderOn('c.states', 'e.date')} AS holder, coalesce(nullif($3, c.states->0->>'customerId'), '') AS accepter
       FROM events e, contracts c WHERE e.key = $1 AND c.id = $2`,
      [eventKey, contractId, customerId],
    );
    if (holder !== accepter) {
      await tx.run(
        `UPDATE calls SET accepted_by_others = array_remove(accepted_by_others, $4) || $4::text WHERE ${call}`,
        [...key, accepter],
      );
      return [];
    }
    return tx.rows(
      `UPDATE calls SET is_accepted = true, accepted_through = $4, revision = revision + 1
       WHERE ${call} AND NOT is_accepted RETURNING event_key, ${CALL_COLUMNS}`,
      [...key, through],
    );
  }

  save(tx: Transaction, event: StoredEvent, calls: readonly Call[]): Promise<void> {
    const rows = calls.map((call) => ({ eventKey: event.key, ...call }));
    return keepNewest(tx, 'calls', ['eventKey', 'supplyPoint'], rows);
  }

  /**
   * An acceptance is its holder's own. Where `sent` gives an event's day to another holder than the copy on record does,
   * the acceptance is set aside under the one, and any that the other had given comes back. Resolves to the calls that changed.
   */
  async handOver(tx: Transaction, sent: readonly ContractRecord[]): Promise<EventCall[]> {
    const calls = await tx.rows<EventCall & { hasChanged: boolean }>(
      `WITH handed AS (
         SELECT event_key, calls.supply_point, is_accepted AS was_accepted, was, becomes
         FROM jsonb_to_recordset($1) AS sent (id text, states jsonb, revision int)
         JOIN contracts held ON held.id = sent.id AND held.revision < sent.revision
           AND (${hasSuccessor('held.states')} OR ${hasSuccessor('sent.states')})
         JOIN events e ON NOT e.is_imported
         JOIN calls ON (event_key, calls.supply_point, contract_id) = (e.key, held.supply_point, held.id),
         LATERAL (SELECT ${holderOn('held.states', 'e.date')} AS was, ${holderOn('sent.states', 'e.date')} AS becomes) holders
         WHERE was <> becomes FOR UPDATE OF calls)
       UPDATE calls SET is_accepted = becomes = ANY(accepted_by_others),
         accepted_by_others = array_remove(accepted_by_others, becomes) || CASE WHEN is_accepted THEN ARRAY[was] END,
         revision = revision + (is_accepted <> (becomes = ANY(accepted_by_others)))::int
       FROM handed WHERE (calls.event_key, calls.supply_point) = (handed.event_key, handed.supply_point)
       RETURNING calls.event_key, calls.supply_point, contract_id, is_accepted, is_held_back, is_withdrawn, revision,
         is_accepted <> was_accepted AS has_changed`,
      [JSON.stringify(sent.map(({ id, states, revision }) => ({ id, states, revision })))],
    );
    return calls.flatMap(({ hasChanged, ...call }) => (hasChanged ? call : []));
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
