import type { Sql, Transaction } from '#database';

const KEPT_FOR = `interval '7 days'`;

export interface StoredAnswer {
  readonly requestHash: Buffer;
  readonly sealed: Buffer;
}

/** Waits for a twin that is still under way, and keeps later ones waiting until the transaction ends. */
export async function lockAnswer(tx: Transaction, keyHash: Buffer): Promise<StoredAnswer | undefined> {
  await tx.lock(`answer ${keyHash.toString('hex')}`);
  return tx.row('SELECT request_hash, sealed FROM answers WHERE key_hash = $1', [keyHash]);
}

export function saveAnswer(tx: Transaction, keyHash: Buffer, { requestHash, sealed }: StoredAnswer): Promise<void> {
  return tx.run('INSERT INTO answers VALUES ($1, $2, $3)', [keyHash, requestHash, sealed]);
}

export function deleteOldAnswers(sql: Sql): Promise<void> {
  return sql.run(`DELETE FROM answers WHERE given_at < now() - ${KEPT_FOR}`);
}
