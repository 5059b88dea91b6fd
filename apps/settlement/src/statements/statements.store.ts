import { Injectable } from '@nestjs/common';
import type { InputOf, listStatements, Page } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import {
  type Amounts,
  type CorrectionCause,
  groupBy,
  type IssuedStatement,
  type StatementContent,
  type StatementKey,
  totalStated,
} from '#domain';
import type { Selection } from '../measurements/measurements';
import type { StatementPeriod } from '../periods/statement-period';
import { pageOfRows } from '../shared/pages.store';
import { atSites } from '../shared/sites-sql';

/** A row of `statements`. */
export interface StoredStatement extends StatementKey, StatementContent {
  readonly supplyPoint: string;
  readonly causes: readonly CorrectionCause[];
}

export type StatementsByContract = ReadonlyMap<string, readonly StoredStatement[]>;

/** In SQL, of a row of `statements`. */
export const STATED_BONUSES = `(SELECT coalesce(sum(line.amount), 0) FROM jsonb_to_recordset(bonuses) AS line (amount numeric))`;

const IS_SAME = '(other.contract_id, other.program_id, other.period) = (s.contract_id, s.program_id, s.period)';

@Injectable()
export class StatementsStore {
  add(tx: Transaction, statements: readonly StoredStatement[]): Promise<void> {
    return insertRows(tx, 'statements', statements);
  }

  /** Each contract's newest at these sites: of one period or, with null, of each. */
  async loadNewest(sql: Sql, { programId, supplyPoints, period }: Selection): Promise<StatementsByContract> {
    const statements = await sql.rows<StoredStatement>(
      `SELECT DISTINCT ON (contract_id, period) statements.* FROM ${atSites('statements')}
       WHERE period = coalesce($3, period)
       ORDER BY contract_id, period, revision DESC`,
      [programId, supplyPoints, period],
    );
    return groupBy(statements, ({ contractId }) => contractId);
  }

  /** Those that a period's new statements depend on: its own, and with some bonuses the other periods' too. */
  loadNewestFor(sql: Sql, period: StatementPeriod, supplyPoints: readonly string[]): Promise<StatementsByContract> {
    const [programId, name] = period.key;
    return this.loadNewest(sql, { programId, supplyPoints, period: period.dependsOnOtherPeriods ? null : name });
  }

  /** By contract, what each one's final statement said, with its bonuses. */
  async loadFinalTotals(
    sql: Sql,
    { key }: StatementPeriod,
    contractIds: readonly string[],
  ): Promise<Map<string, Amounts>> {
    const statements = await sql.rows<StoredStatement>(
      `SELECT * FROM statements WHERE program_id = $1 AND period = $2 AND contract_id = ANY($3) AND kind = 'final'`,
      [...key, contractIds],
    );
    return new Map(statements.map((statement) => [statement.contractId, totalStated(statement)]));
  }

  /** The final one and its restatements, oldest first. */
  listSettled(sql: Sql, { programId, contractId, period }: StatementKey): Promise<StoredStatement[]> {
    return sql.rows(
      `SELECT * FROM statements WHERE (program_id, contract_id, period) = ($1, $2, $3) AND kind <> 'preliminary' ORDER BY revision`,
      [programId, contractId, period],
    );
  }

  list(sql: Sql, input: InputOf<typeof listStatements>): Promise<Page<StoredStatement & IssuedStatement>> {
    const { programId, contractId, period } = input;
    const query = `
      SELECT *, EXISTS (SELECT FROM statements other WHERE ${IS_SAME} AND other.revision > s.revision) AS is_superseded,
        EXISTS (SELECT FROM objections other WHERE ${IS_SAME} AND is_holding) AS is_objected_to
      FROM statements s`;
    return pageOfRows(sql, query, input, { programId, contractId, period });
  }
}
