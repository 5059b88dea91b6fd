import { Injectable } from '@nestjs/common';
import { In, IsNull } from 'typeorm';
import type { CloseRequest } from '#contracts';
import type { Sql, Transaction } from '#database';
import { RUNNING_RESEND } from '../resending/resend.store';
import { runningCloseEntity } from './running-close.entity';

/** Whether the upload of this number may be applied: no running close has cut it off. */
export function isBeforeEveryCut(number: string): string {
  return `NOT EXISTS (SELECT FROM running_closes WHERE last_upload < ${number})`;
}

@Injectable()
export class ClosesStore {
  /** One that is known already keeps its cut. */
  async add(tx: Transaction, requests: readonly CloseRequest[]): Promise<void> {
    const closes = requests.map((request) => ({ closeId: request.closeId, request }));
    await tx.entities.createQueryBuilder().insert().into(runningCloseEntity).values(closes).orIgnore().execute();
  }

  async remove(tx: Transaction, closeIds: readonly string[]): Promise<void> {
    await tx.entities.delete(runningCloseEntity, { closeId: In(closeIds) });
  }

  hasUnmarked(sql: Sql): Promise<boolean> {
    return sql.entities.existsBy(runningCloseEntity, { isMarked: false });
  }

  async findUncutIds(sql: Sql): Promise<string[]> {
    return (await sql.entities.findBy(runningCloseEntity, { lastUpload: IsNull() })).map(({ closeId }) => closeId);
  }

  cutAfterNewestUpload(tx: Transaction, closeIds: readonly string[]): Promise<void> {
    return tx.run(
      `UPDATE running_closes SET last_upload = (SELECT coalesce(max(number), 0) FROM uploads)
       WHERE close_id = ANY($1) AND last_upload IS NULL`,
      [closeIds],
    );
  }

  /** Marks and gives those for which every day before the cut has been announced. */
  async markReady(tx: Transaction): Promise<CloseRequest[]> {
    const ready = await tx.rows<{ request: CloseRequest }>(
      `UPDATE running_closes SET is_marked = true WHERE NOT is_marked AND last_upload IS NOT NULL AND NOT EXISTS (${RUNNING_RESEND})
         AND NOT EXISTS (SELECT FROM uploads WHERE status = 'accepted' AND number <= last_upload)
       RETURNING request`,
    );
    return ready.map(({ request }) => request);
  }
}
