import { Injectable } from '@nestjs/common';
import type { Draft } from '#contracts';
import type { Sql } from '#database';
import { draftEntity } from './draft.entity';

@Injectable()
export class DraftsStore {
  async list(sql: Sql, programId: string): Promise<Draft[]> {
    const rows = await sql.entities.find(draftEntity, { where: { programId }, order: { id: 'ASC' } });
    return rows.map(({ draft }) => draft);
  }

  async save(sql: Sql, programId: string, draft: Draft): Promise<void> {
    await sql.entities.save(draftEntity, { programId, id: draft.event.id, draft });
  }

  /** Resolves to what it has removed, if there was anything. */
  async remove(sql: Sql, programId: string, id: string): Promise<Draft | undefined> {
    const deletion = sql.entities.createQueryBuilder().delete().from(draftEntity).where({ programId, id });
    const rows = (await deletion.returning('draft').execute()).raw as { draft: Draft }[];
    return rows[0]?.draft;
  }
}
