import type { HistoryEntry, PayoutBatch } from '#contracts';
import type { Sql, Transaction } from '#database';
import { ConflictError } from '#domain';
import { found } from '#service-kit';

type Status = PayoutBatch['status'];

const tally = (statuses: string): string =>
  `(SELECT json_build_object('payees', count(*), 'total', coalesce(sum(total), 0)::text)
    FROM transfers WHERE batch_id = b.id AND status IN (${statuses}))`;

export const BATCHES = `
  SELECT position, id, transfer_on, program_id, status, history, sent.*,
    ${tally("'paid'")} AS paid, ${tally("'returned'")} AS returned, ${tally("'no-account', 'account-failed'")} AS held
  FROM payout_batches b, LATERAL (
    SELECT count(*) AS payees, coalesce(sum(total), 0) AS total FROM transfers
    WHERE batch_id = b.id AND status IN ('pending', 'paid', 'returned')) sent`;

/** The statuses from which each step is possible. */
const STEPS = {
  approve: ['made'],
  cancel: ['made', 'approved'],
  export: ['approved'],
  answer: ['exported', 'answered'],
} satisfies Record<string, Status[]>;

export async function findBatch(sql: Sql, id: string): Promise<PayoutBatch | undefined> {
  return sql.row(
    `SELECT id, transfer_on, program_id, status, payees, total, paid, returned, held, history FROM (${BATCHES}) batches WHERE id = $1`,
    [id],
  );
}

export async function loadBatch(sql: Sql, id: string): Promise<PayoutBatch> {
  return found(await findBatch(sql, id), `payout batch ${id}`);
}

export function assertCan(step: keyof typeof STEPS, { id, status }: PayoutBatch): void {
  const from: readonly Status[] = STEPS[step];
  if (!from.includes(status)) {
    throw new ConflictError(`batch ${id} is ${status}; to ${step} it, it must be ${from.join(' or ')}`);
  }
}

export async function moveBatch(
  tx: Transaction,
  { id, history }: PayoutBatch,
  status: Status,
  entry: HistoryEntry,
): Promise<PayoutBatch> {
  await tx.run('UPDATE payout_batches SET status = $2, history = $3 WHERE id = $1', [
    id,
    status,
    JSON.stringify([...history, entry]),
  ]);
  return loadBatch(tx, id);
}
