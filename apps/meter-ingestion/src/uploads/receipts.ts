import type { Receipt, UploadSummary } from '#contracts';
import type { Sql } from '#database';
import { found } from '#service-kit';

const SUMMARY = `id, status, origin, sent_by, received_at, rank, revision, sites, readings, bad_rows,
  added_readings, replaced_readings, outranked_readings, void_readings, refusal`;

/** While it is staging nobody has been told of it, and a void is an upload only to keep its place in their order. */
const IS_TOLD = `status <> 'staging' AND NOT is_void`;

type Stored<Shown> = Omit<Shown, 'receivedAt'> & { readonly receivedAt: Date };

/** `rest` is a condition, and may go on with an order and a limit. */
export async function findUploads(sql: Sql, rest: string, parameters: readonly unknown[]): Promise<UploadSummary[]> {
  const rows = await sql.rows<Stored<UploadSummary>>(
    `SELECT ${SUMMARY} FROM uploads WHERE ${IS_TOLD} AND ${rest}`,
    parameters,
  );
  return rows.map((row) => ({ ...row, receivedAt: row.receivedAt.toISOString() }));
}

export async function loadReceipt(sql: Sql, id: string): Promise<Receipt> {
  const row = found(
    await sql.row<Stored<Receipt>>(`SELECT ${SUMMARY}, file FROM uploads WHERE ${IS_TOLD} AND id = $1`, [id]),
    `upload ${id}`,
  );
  return { ...row, receivedAt: row.receivedAt.toISOString() };
}
