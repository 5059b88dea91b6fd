import type { Statement } from '#contracts';
import type { Sql } from '#database';
import type { IsoDate, Period } from '#domain';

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
  const byKey = new Map(all.map((statement) => [`${statement.period} ${statement.contractId}`, statement]));
  return { all, get: (ofPeriod, contractId) => byKey.get(`${ofPeriod} ${contractId}`) };
}
