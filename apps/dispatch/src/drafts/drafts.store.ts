import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Draft } from '#contracts';
import type { Sql } from '#database';
import { draftEntity, type StoredDraft } from './draft.entity';

@Injectable()
export class DraftsStore {
  async list(sql: Sql, programId: string): Promise<Draft[]> {
    const rows = await sql.entities.find(draftEntity, { where: { programId }, order: { id: 'ASC' } });
    return rows.map(({ draft }) => withVersion(draft));
  }

  async find(sql: Sql, programId: string, id: string): Promise<Draft | null> {
    const row = await sql.entities.findOneBy(draftEntity, { programId, id });
    return row && withVersion(row.draft);
  }

  async findDue(sql: Sql, now: Date): Promise<{ programId: string; draft: Draft } | undefined> {
    const row = await sql.row<{ programId: string; draft: StoredDraft }>(
      `SELECT program_id, draft FROM drafts WHERE (draft->>'callAt')::timestamptz <= $1 ORDER BY (draft->>'callAt')::timestamptz LIMIT 1`,
      [now],
    );
    return row && { programId: row.programId, draft: withVersion(row.draft) };
  }

  async save(sql: Sql, programId: string, draft: StoredDraft): Promise<Draft> {
    await sql.entities.upsert(draftEntity, { programId, id: draft.event.id, draft }, ['programId', 'id']);
    return withVersion(draft);
  }

  async remove(sql: Sql, programId: string, id: string): Promise<void> {
    await sql.entities.delete(draftEntity, { programId, id });
  }
}

/** By its content: a counter would start again when a draft is discarded and another saved under its id. */
function withVersion(draft: StoredDraft): Draft {
  return { ...draft, version: createHash('sha256').update(JSON.stringify(draft)).digest('hex').slice(0, 16) };
}
