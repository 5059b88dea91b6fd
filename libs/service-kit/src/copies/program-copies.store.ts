import type { ProgramVersion } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { programCopyEntity } from './program-copy.entity';

/** Oldest first. */
export async function findProgramVersions(sql: Sql, programId: string): Promise<ProgramVersion[]> {
  const copies = await sql.entities.find(programCopyEntity, { where: { id: programId }, order: { version: 'ASC' } });
  return copies.map(({ version, effectiveOn, document }) => ({ version, effectiveOn, document }));
}

/** A version never changes, so one that is held stays. */
export function keepProgramVersions(tx: Transaction, versions: readonly ProgramVersion[]): Promise<void> {
  const rows = versions.map((version) => ({ id: version.document.id, ...version }));
  return insertRows(tx, 'programs', rows, 'ON CONFLICT DO NOTHING');
}
