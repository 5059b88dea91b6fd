import { Injectable } from '@nestjs/common';
import { ALL_SHARDS, BATCH_SIZES, type Call, callsChanged, type ChangeCounts, shardBatches } from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import { Outbox } from '#messaging';
import { Problem, revise } from '#service-kit';
import { eventEntity, type StoredEvent, toRecord } from '../events/event.entity';

const CALL_COLUMNS = 'supply_point, contract_id, is_accepted, revision';

/** The contracts that are members of program $1 on day $2. */
const MEMBERS_ON_DAY = `
  memberships m JOIN contracts c ON c.id = m.contract_id AND m.program_id = $1
    AND daterange(m.starts_on, m.ends_on) @> $2::date AND daterange(c.starts_on, c.ends_on) @> $2::date`;

/** Who is called to an event. It is fixed on record when the event is called. */
@Injectable()
export class Calls {
  constructor(private readonly outbox: Outbox) {}

  /** Calls all who are members on the event's day, a shard at a time, and resolves to their number. */
  async callMembers(tx: Transaction, event: StoredEvent): Promise<number> {
    let calledSites = 0;
    for (const shard of ALL_SHARDS) {
      // A contract without a start is an import's stand-in.
      const calls = await tx.rows<Call>(
        `INSERT INTO calls SELECT $3, c.supply_point, c.id, false, 1 FROM ${MEMBERS_ON_DAY}
         WHERE m.shard = $4 AND c.starts_on IS NOT NULL RETURNING ${CALL_COLUMNS}`,
        [event.programId, event.date, event.key, shard],
      );
      await this.announce(tx, event, calls);
      calledSites += calls.length;
    }
    await refuseOverlap(tx, event);
    await tx.entities.update(eventEntity, { key: event.key }, { calledSites });
    return calledSites;
  }

  find(sql: Sql, event: StoredEvent, supplyPoints: readonly string[]): Promise<Call[]> {
    return sql.rows(`SELECT ${CALL_COLUMNS} FROM calls WHERE event_key = $1 AND supply_point = ANY($2)`, [
      event.key,
      supplyPoints,
    ]);
  }

  async save(tx: Transaction, event: StoredEvent, wanted: readonly Omit<Call, 'revision'>[]): Promise<ChangeCounts> {
    const found = await this.find(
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

  countMembers(sql: Sql, event: StoredEvent, contractIds: readonly string[]): Promise<number> {
    return sql.value(`SELECT count(*) FROM ${MEMBERS_ON_DAY} WHERE c.id = ANY($3)`, [
      event.programId,
      event.date,
      contractIds,
    ]);
  }

  private announce(tx: Transaction, stored: StoredEvent, calls: readonly Call[]): Promise<void> {
    const event = toRecord(stored);
    const batches = shardBatches(calls, BATCH_SIZES.calls);
    return this.outbox.add(
      tx,
      batches.map(({ shard, items }) => callsChanged.of({ shard, event, calls: items })),
    );
  }
}

/** One slot's saving must not be paid twice, by one program or by two. */
async function refuseOverlap(tx: Transaction, event: StoredEvent): Promise<void> {
  const clash = await tx.row<{ programId: string; id: string; supplyPoint: string }>(
    `SELECT other.program_id, other.id, theirs.supply_point
     FROM events other
     JOIN calls theirs ON theirs.event_key = other.key
     JOIN calls ours ON ours.event_key = $1 AND ours.supply_point = theirs.supply_point
     WHERE other.key <> $1 AND other.date = $2 AND other.start_time < $4 AND other.end_time > $3
     LIMIT 1`,
    [event.key, event.date, event.start, event.end],
  );
  if (clash === undefined) return;
  const reason = `${clash.supplyPoint} is already called at that time, to event ${clash.id} of ${clash.programId}`;
  throw Problem.of('conflict', [{ place: 'start', reason }]);
}
