import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { ALL_SHARDS, type Call, callsChanged, type ChangeCounts, shardBatches } from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import { groupBy } from '#domain';
import { Outbox } from '#messaging';
import { revise } from '#service-kit';
import { eventEntity, type StoredEvent } from '../events/event.entity';
import { AUDIENCE, audienceParameters, callsAt } from './audience';

const CALL_COLUMNS = 'supply_point, contract_id, is_accepted, is_held_back, is_withdrawn, revision';

const CALLS_PER_STEP = 50_000;

/** Who is called to an event. It is fixed on record when the event is called: later a call can only be withdrawn. */
@Injectable()
export class Calls {
  constructor(private readonly outbox: Outbox) {}

  /** A shard at a time. Resolves to the number of sites that are told. */
  async callAudience(tx: Transaction, event: StoredEvent): Promise<number> {
    let calledSites = 0;
    for (const shard of ALL_SHARDS) {
      const calls = await tx.rows<Call>(
        `INSERT INTO calls (event_key, supply_point, contract_id, is_held_back)
         SELECT $11, supply_point, contract_id, is_held_back FROM (${AUDIENCE}) audience WHERE shard = $12 AND clash IS NULL
         RETURNING ${CALL_COLUMNS}`,
        [...audienceParameters(event), event.key, shard],
      );
      await this.announce(tx, event, calls);
      calledSites += calls.filter(({ isHeldBack }) => !isHeldBack).length;
    }
    await tx.entities.update(eventEntity, { key: event.key }, { calledSites });
    return calledSites;
  }

  async announceAgain(tx: Transaction, event: StoredEvent): Promise<void> {
    for (let after: string | undefined = ''; after !== undefined;) {
      const calls: Call[] = await this.page(tx, event, after, CALLS_PER_STEP);
      await this.announce(tx, event, calls);
      after = calls.at(-1)?.supplyPoint;
    }
  }

  page(sql: Sql, event: StoredEvent, after: string, limit: number): Promise<Call[]> {
    return sql.rows(
      `SELECT ${CALL_COLUMNS} FROM calls WHERE event_key = $1 AND supply_point > $2 ORDER BY supply_point LIMIT $3`,
      [event.key, after, limit],
    );
  }

  /** With `FOR UPDATE`, so that an acceptance and a withdrawal cannot take the same revision. */
  lock(tx: Transaction, event: StoredEvent, supplyPoints: readonly string[]): Promise<Call[]> {
    return tx.rows(`SELECT ${CALL_COLUMNS} FROM calls WHERE event_key = $1 AND supply_point = ANY($2) FOR UPDATE`, [
      event.key,
      supplyPoints,
    ]);
  }

  async save(tx: Transaction, event: StoredEvent, wanted: readonly Omit<Call, 'revision'>[]): Promise<ChangeCounts> {
    const found = await this.lock(
      tx,
      event,
      wanted.map(({ supplyPoint }) => supplyPoint),
    );
    const held = new Map(found.map((call) => [call.supplyPoint, call]));
    const { changes, counts } = revise(wanted, ({ supplyPoint }) => held.get(supplyPoint));

    await keepNewest(
      tx,
      'calls',
      ['eventKey', 'supplyPoint'],
      changes.map((call) => ({ eventKey: event.key, ...call })),
    );
    if (counts.created > 0) await tx.entities.increment(eventEntity, { key: event.key }, 'calledSites', counts.created);
    await this.announce(tx, event, changes);
    return counts;
  }

  /** Withdraws the calls of contracts that turn out to be no members on the event's day, however late that is learnt. */
  followMemberships(tx: Transaction, members: readonly { programId: string; contractId: string }[]): Promise<void> {
    return this.review(tx, '(SELECT DISTINCT * FROM unnest($1::text[], $2::text[]))', [
      members.map(({ programId }) => programId),
      members.map(({ contractId }) => contractId),
    ]);
  }

  /** For when an event has given up hours that a withdrawn call may be waiting for. */
  reviewWithdrawn(tx: Transaction, date: string): Promise<void> {
    const withdrawn = `(SELECT DISTINCT program_id, contract_id FROM events JOIN calls ON event_key = key WHERE date = $1 AND is_withdrawn)`;
    return this.review(tx, withdrawn, [date]);
  }

  /**
   * A call stands again when the contract is a member after all, unless the site has been given to another event. Of two
   * withdrawn calls at one time, only the later event's comes back: it may already have been paid.
   */
  private async review(tx: Transaction, members: string, parameters: readonly unknown[]): Promise<void> {
    const changed = await tx.rows<Call & { eventKey: number }>(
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
    const byEvent = groupBy(changed, ({ eventKey }) => eventKey);
    for (const event of await tx.entities.findBy(eventEntity, { key: In([...byEvent.keys()]) })) {
      await this.announce(tx, event, byEvent.get(event.key) ?? []);
    }
  }

  private announce(tx: Transaction, event: StoredEvent, calls: readonly Call[]): Promise<void> {
    return this.outbox.add(
      tx,
      shardBatches(calls).map(({ shard, items }) => callsChanged.of({ shard, event, calls: items })),
    );
  }
}
