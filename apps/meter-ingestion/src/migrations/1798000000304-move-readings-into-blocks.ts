import { DayBatch, splitWholeDays } from '#contracts';
import { type Migrating, SqlMigration, SteppedMigration } from '#database';
import { countReadings } from '#domain';
import { type MarkedDay, MovingIntoBlocks, type RowOfDay } from '#service-kit';
import { type DayRow, fromDayRow } from '../days/day-rows';

/** Under new names, so that a process of release 0.1 can change neither while they are moved. */
class SetReadingsApart1798000000304 extends SqlMigration {
  protected readonly sql = `
    ALTER TABLE reading_days RENAME TO days_to_move;
    ALTER TABLE upload_batches RENAME packed_days TO days_to_move;
    ALTER TABLE upload_batches ADD packed_parts bytea;
    ALTER TABLE upload_batches ALTER packed_parts SET STORAGE EXTERNAL;
  `;
}

class MoveReadings1798000000305 extends MovingIntoBlocks {
  protected readonly service = 'meter-ingestion';

  protected markDay(row: RowOfDay & DayRow): MarkedDay {
    return fromDayRow(row);
  }
}

class RepackBatches1798000000306 extends SteppedMigration {
  protected async run({ database }: Migrating): Promise<void> {
    const keys = await database.rows<{ uploadId: string; id: number; isVoid: boolean }>(
      `SELECT upload_id, b.id, is_void FROM upload_batches b JOIN uploads u ON u.id = upload_id WHERE packed_parts IS NULL`,
    );
    for (const { uploadId, id, isVoid } of keys) {
      const at = 'WHERE upload_id = $1 AND id = $2';
      const days = await database.value<Buffer>(`SELECT days_to_move FROM upload_batches ${at}`, [uploadId, id]);
      const parts = splitWholeDays(days).filter(({ wh }) => isVoid || countReadings(wh) > 0);
      if (parts.length === 0) await database.run(`DELETE FROM upload_batches ${at}`, [uploadId, id]);
      else {
        await database.run(`UPDATE upload_batches SET packed_parts = $3 ${at}`, [
          uploadId,
          id,
          DayBatch.of(parts).bytes,
        ]);
      }
    }
  }
}

class DropMovedReadings1798000000307 extends SqlMigration {
  protected readonly sql = `
    -- Above every revision of a day that baseline has, or that is still on its way there.
    CREATE SEQUENCE announced_revisions AS int;
    SELECT setval('announced_revisions', coalesce(max(revision), 1)) FROM days_to_move;

    DROP TABLE days_to_move, moved_blocks;
    ALTER TABLE upload_batches DROP days_to_move, ALTER packed_parts SET NOT NULL;
    -- One that was running went by supply point, and starts again by block.
    UPDATE resend SET after_site = '', days = 0 WHERE is_running;
  `;
}

export const MOVE_READINGS_INTO_BLOCKS = [
  SetReadingsApart1798000000304,
  MoveReadings1798000000305,
  RepackBatches1798000000306,
  DropMovedReadings1798000000307,
];
