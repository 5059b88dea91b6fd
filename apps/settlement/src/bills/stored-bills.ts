import type { BillAnswer } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { type BillFacts, type FirstIssue, groupBy } from '#domain';

type Discounts = Pick<BillAnswer, 'discount' | 'lines' | 'notDiscounted'>;

/** A row of `bills`: one revision. */
export interface StoredBill {
  readonly id: string;
  readonly revision: number;
  readonly status: Exclude<BillAnswer['status'], 'quoted'>;
  readonly contractId: string | null;
  readonly facts: BillFacts | null;
  readonly firstIssue: FirstIssue | null;
  readonly runId: string | null;
  readonly answer: Discounts | null;
  readonly voidReason: string | null;
  readonly receivedAt: Date;
}

/** Each bill's revisions, newest first. */
export async function loadRevisions(sql: Sql, ids: readonly string[]): Promise<Map<string, StoredBill[]>> {
  const rows = await sql.rows<StoredBill>('SELECT * FROM bills WHERE id = ANY($1) ORDER BY revision DESC', [ids]);
  return groupBy(rows, ({ id }) => id);
}

/** Makes each the newest revision of its bill. */
export async function saveRevisions(tx: Transaction, bills: readonly StoredBill[]): Promise<void> {
  await tx.run(`UPDATE bills SET status = 'superseded' WHERE id = ANY($1) AND status <> 'superseded'`, [
    bills.map(({ id }) => id),
  ]);
  await insertRows(
    tx,
    'bills',
    bills,
    'ON CONFLICT (id, revision) DO UPDATE SET (status, void_reason) = (excluded.status, excluded.void_reason)',
  );
}

const NO_DISCOUNTS: Discounts = { discount: '0', lines: [], notDiscounted: [] };

/** One that no longer stands has no lines, so that nobody can put them on a bill by mistake. */
export function answerOf({ id, revision, contractId, status, answer }: StoredBill): BillAnswer {
  return { id, revision, contractId, status, ...((status === 'committed' ? answer : null) ?? NO_DISCOUNTS) };
}

/** The answer to a revision that has been overtaken, or that comes a second time. */
export function answerToOld(newest: StoredBill, revision: number): BillAnswer {
  const isOvertaken = revision < newest.revision && newest.status !== 'void';
  return answerOf({ ...newest, revision, status: isOvertaken ? 'superseded' : newest.status });
}
