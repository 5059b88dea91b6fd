import type { Statement } from '#contracts';
import type { Sql } from '#database';
import { groupBy, type IsoDate, looksAtOtherPeriods, type Period } from '#domain';
import type { StatementPeriod } from '../closes/periods';

/** A row of `statements`. */
export interface StoredStatement extends Omit<Statement, 'status' | 'issuedAt'> {
  readonly testedOn: IsoDate | null;
  readonly issuedAt: Date;
}

/** What a statement is about. */
export type StatementKey = Pick<Statement, 'programId' | 'contractId' | 'period'>;

export interface NewestStatements {
  readonly all: readonly StoredStatement[];
  get(period: Period, contractId: string): StoredStatement | undefined;
  of(contractId: string): readonly StoredStatement[];
}

/** Each contract's newest at these sites: of one period or, with null, of each. */
export async function loadNewestStatements(
  sql: Sql,
  programId: string,
  supplyPoints: readonly string[],
  period: Period | null,
): Promise<NewestStatements> {
  const all = await sql.rows<StoredStatement>(
    `SELECT DISTINCT ON (contract_id, period) * FROM statements
     WHERE program_id = $1 AND supply_point = ANY($2) AND period = coalesce($3, period)
     ORDER BY contract_id, period, revision DESC`,
    [programId, supplyPoints, period],
  );
  const byContract = groupBy(all, ({ contractId }) => contractId);
  const of = (contractId: string): readonly StoredStatement[] => byContract.get(contractId) ?? [];
  return { all, of, get: (name, contractId) => of(contractId).find((statement) => statement.period === name) };
}

/** Those that a period's new statements depend on: its own, and with some bonuses the other periods' too. */
export function loadStatementsFor(
  sql: Sql,
  { program, name, versions }: StatementPeriod,
  supplyPoints: readonly string[],
): Promise<NewestStatements> {
  const needsAll = versions.some(({ bonuses }) => bonuses.some(looksAtOtherPeriods));
  return loadNewestStatements(sql, program.id, supplyPoints, needsAll ? null : name);
}

/** In SQL, of a row of `statements`. */
export const STATED_BONUSES = `(SELECT coalesce(sum(line.amount), 0) FROM jsonb_to_recordset(bonuses) AS line (amount numeric))`;
