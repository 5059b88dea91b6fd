import { Injectable } from '@nestjs/common';
import { ALL_SHARDS, closeFinished, type Gap, SHARD_COUNT } from '#contracts';
import { Database, type Transaction } from '#database';
import { itemAt } from '#domain';
import { CLEARED_DEAD_LETTERS, Outbox } from '#messaging';
import { Worker } from '#service-kit';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { Closes, CLOSES_LOCK, type StoredClose } from './closes';
import { findGaps, findHoldingLetters, isAccepted, loadHold } from './holds';
import { IS_IN_PERIOD, StatementPeriod } from './periods';

const CAN_ADVANCE = `
  SELECT * FROM closes c WHERE status <> 'closed' AND CASE status
    WHEN 'measuring' THEN (SELECT count(*) FROM measured_shards WHERE barrier_id = c.barrier_id) = ${SHARD_COUNT}
    WHEN 'held' THEN is_stale OR cleared_letters <> ${CLEARED_DEAD_LETTERS}
    WHEN 'posting' THEN NOT EXISTS (SELECT FROM due_rewards WHERE close_id = c.id) END`;

/**
 * measuring → posting → closed. One that may not post yet is held, and lets new readings in. When nothing holds it any
 * more it measures again, so that it takes the whole of the upload that has freed it.
 */
@Injectable()
export class CloseAdvancing extends Worker {
  readonly name = 'advancing closes';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly copies: Copies,
    private readonly closes: Closes,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(CAN_ADVANCE);
  }

  override awaitsOthers(): Promise<boolean> {
    return this.database.exists(`SELECT FROM closes WHERE status = 'measuring'`);
  }

  work(): Promise<boolean> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      // Held ones last: a stream of readings keeps them stale.
      const close = await tx.row<StoredClose>(`${CAN_ADVANCE} ORDER BY status = 'held', id LIMIT 1`);
      if (close === undefined) return false;

      const next = await this.advance(tx, close);
      const { status, gaps = [], deadLetterIds = [] } = next;
      const { barrierId, clearedLetters } = { ...close, ...next };
      await tx.run(
        `UPDATE closes SET (status, gaps, dead_letter_ids, barrier_id, cleared_letters, is_stale) = ($2, $3, $4, $5, $6, false)
         WHERE id = $1`,
        [close.id, status, JSON.stringify(gaps), deadLetterIds, barrierId, clearedLetters],
      );
      if (close.status !== 'held' && (status === 'closed' || status === 'held')) {
        await this.outbox.add(tx, [closeFinished.of({ closeId: barrierId, programId: close.programId })]);
      }
      return true;
    });
  }

  private async advance(
    tx: Transaction,
    close: StoredClose,
  ): Promise<Pick<StoredClose, 'status'> & Partial<StoredClose>> {
    if (close.status === 'posting') return { status: 'closed' };

    // With every shard held, a measurement lands either before this step, or after it as a correction.
    await tx.lockShards(ALL_SHARDS);
    await tx.run('DELETE FROM measured_shards WHERE barrier_id = $1', [close.barrierId]);
    if (await isOvertaken(tx, close)) return { status: 'closed' };
    const { deadLetterIds, clearedLetters } = await findHoldingLetters(tx, close);
    const gaps = await findObstacles(tx, close);
    if (gaps !== undefined || deadLetterIds.length > 0) return { status: 'held', gaps, deadLetterIds, clearedLetters };
    if (close.status === 'held') {
      return { status: 'measuring', barrierId: await this.closes.raiseBarrier(tx, close.programId), clearedLetters };
    }
    // What was replayed meanwhile is behind the markers, so the close goes round again.
    if (clearedLetters !== close.clearedLetters) return { status: 'held' };

    await queueRewards(tx, close);
    return { status: 'posting' };
  }
}

/** A preliminary statement that was held until the final one fell due would only confuse. */
async function isOvertaken(tx: Transaction, { kind, programId, periods }: StoredClose): Promise<boolean> {
  const final = `SELECT FROM closes WHERE program_id = $1 AND periods = $2 AND kind = 'final'`;
  return kind === 'preliminary' && (await tx.exists(final, [programId, periods]));
}

/** Undefined if the close may go on. An operator's hold needs no gap. */
async function findObstacles(tx: Transaction, { kind, programId, periods }: StoredClose): Promise<Gap[] | undefined> {
  if (kind !== 'preliminary' && kind !== 'final' && kind !== 'bonus-list') return undefined;
  const period = await StatementPeriod.load(tx, await Catalog.load(tx), programId, itemAt(periods, 0));
  const hold = await loadHold(tx, period);
  const gaps = (await findGaps(tx, period)).filter((gap) => !isAccepted(hold, gap));
  return hold.isHeld || gaps.length > 0 ? gaps : undefined;
}

async function queueRewards(tx: Transaction, { id, kind, programId, periods, contractId }: StoredClose): Promise<void> {
  const into = 'INSERT INTO due_rewards (close_id, program_id, period, supply_point, is_imported, causes)';
  const measured = 'FROM events e JOIN measurements m ON m.event_key = e.key';

  if (kind === 'imported') {
    await tx.run(
      `${into} SELECT DISTINCT $3::uuid, $1, e.period, m.supply_point, true, '{}'::text[] ${measured}
       WHERE e.program_id = $1 AND e.period = ANY($2) AND e.is_imported ORDER BY e.period, m.supply_point`,
      [programId, periods, id],
    );
  } else if (kind === 'restatement') {
    await tx.run(`${into} SELECT $3, $1, $2, supply_point, false, '{objection}' FROM contracts WHERE id = $4`, [
      programId,
      periods[0],
      id,
      contractId,
    ]);
  } else if (kind !== 'bonus-list') {
    await tx.run(
      `${into} SELECT DISTINCT $3::uuid, $1, $2, m.supply_point, false, '{}'::text[] ${measured}
       WHERE ${IS_IN_PERIOD} ORDER BY m.supply_point`,
      [programId, periods[0], id],
    );
  }
}
