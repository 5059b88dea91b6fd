import type { CloseRequest } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';

export function addWaitingCloses(tx: Transaction, closes: readonly CloseRequest[]): Promise<void> {
  return insertRows(tx, 'waiting_closes', closes);
}

export function isAnyCloseWaiting(sql: Sql): Promise<boolean> {
  return sql.exists('SELECT FROM waiting_closes');
}

export async function takeWaitingCloses(tx: Transaction): Promise<CloseRequest[]> {
  const rows = await tx.rows<Omit<CloseRequest, 'requestedAt'> & { requestedAt: Date }>(
    'DELETE FROM waiting_closes RETURNING *',
  );
  return rows.map((close) => ({ ...close, requestedAt: close.requestedAt.toISOString() }));
}
