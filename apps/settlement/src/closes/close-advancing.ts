import { Injectable } from '@nestjs/common';
import { ALL_SHARDS, closeFinished, SHARD_COUNT } from '#contracts';
import { Database, type Transaction } from '#database';
import { Outbox } from '#messaging';
import { Worker } from '#service-kit';
import { closeEntity, type StoredClose } from './close.entity';

const CAN_ADVANCE = `
  SELECT * FROM closes c
  WHERE status = 'measuring' AND (SELECT count(*) FROM measured_shards WHERE close_id = c.id) = ${SHARD_COUNT}
     OR status = 'posting' AND NOT EXISTS (SELECT FROM due_rewards WHERE close_id = c.id)`;

/** Takes a close from `measuring` to `posting` when every shard is measured, and to `closed` when all is posted. */
@Injectable()
export class CloseAdvancing extends Worker {
  readonly name = 'advancing closes';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(CAN_ADVANCE);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      await tx.lock(this.name);
      const close = await tx.row<StoredClose>(`${CAN_ADVANCE} ORDER BY id LIMIT 1`);
      if (close === undefined) return false;

      if (close.status === 'measuring') await queueRewards(tx, close);
      else await this.outbox.add(tx, [closeFinished.of({ closeId: close.id, programId: close.programId })]);
      await tx.entities.update(
        closeEntity,
        { id: close.id },
        { status: close.status === 'measuring' ? 'posting' : 'closed' },
      );
      return true;
    });
  }
}

async function queueRewards(tx: Transaction, { id, programId, periods, isImported }: StoredClose): Promise<void> {
  // With every shard held, a measurement lands either before this list, or after it as a correction.
  await tx.lockShards(ALL_SHARDS);
  await tx.run(
    `INSERT INTO due_rewards (close_id, program_id, period, supply_point)
     SELECT DISTINCT $1::uuid, e.program_id, e.period, m.supply_point
     FROM events e JOIN measurements m ON m.event_key = e.key
     WHERE e.program_id = $2 AND e.period = ANY($3) AND e.is_imported = $4
     ORDER BY m.supply_point, e.period`,
    [id, programId, periods, isImported],
  );
  await tx.run('DELETE FROM measured_shards WHERE close_id = $1', [id]);
}
