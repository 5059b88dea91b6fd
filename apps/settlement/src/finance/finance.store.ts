import { Injectable } from '@nestjs/common';
import type { Reconciliation } from '#contracts';
import type { Sql } from '#database';
import { PERIOD_BONUS } from '#domain';
import { inPages } from '#service-kit';
import { CREDITS_WITH_BALANCES } from '../ledger/credits.store';
import { STATED_BONUSES } from '../statements/statements.store';
import type { ListName } from './exports';
import { boundsOf } from './months';

export type Check = Reconciliation['checks'][number];
export type ExportRow = Record<string, string | number | Date | null>;

/** A figure by the ledger, and the same by a record that other code writes. */
const CROSS_CHECKS: Record<Exclude<Check['name'], 'equation'>, [ledger: string, other: string]> = {
  balances: [
    `SELECT sum(total) FROM (SELECT amount + tax AS total FROM credits WHERE program_id = $1 AND number IS NOT NULL
       UNION ALL SELECT -total FROM entries WHERE program_id = $1) movements`,
    `SELECT sum(open) FROM ${CREDITS_WITH_BALANCES} WHERE program_id = $1`,
  ],
  statements: [
    `SELECT sum(amount + tax) FROM credits WHERE program_id = $1 AND number IS NOT NULL
       AND (kind = 'reward' OR starts_with(subject, '${PERIOD_BONUS} '))`,
    `SELECT sum(amount + tax + ${STATED_BONUSES}) FROM (
       SELECT DISTINCT ON (contract_id, period) amount, tax, bonuses FROM statements WHERE program_id = $1 AND kind <> 'preliminary'
       ORDER BY contract_id, period, revision DESC) newest`,
  ],
  bills: [
    `SELECT sum(total) FROM entries WHERE program_id = $1 AND kind = 'discounted'`,
    `SELECT sum(discount) FROM bills, jsonb_to_recordset(answer->'lines') AS line ("programId" text, discount numeric)
     WHERE status = 'committed' AND "programId" = $1`,
  ],
  transfers: [
    `SELECT sum(total) FROM entries WHERE program_id = $1 AND cause = 'transfer'`,
    `SELECT sum(i.total) FROM transfers t JOIN transfer_credits i USING (batch_id, customer_id) JOIN credits c USING (contract_id, number)
     WHERE t.status = 'paid' AND c.program_id = $1`,
  ],
};

const OF_CREDIT = `c.id AS credit_id, c.customer_id, c.contract_id, c.supply_point, c.kind AS credit_kind, c.unit,
  CASE c.kind WHEN 'reward' THEN c.subject ELSE c.period END AS period`;

/** Of program `$1`, for the month from `$2` to `$3`. Their rows have a `position`. */
const LISTS: Record<ListName, string> = {
  credits: `SELECT position, ${OF_CREDIT}, revision, kwh, amount, tax, array_to_string(causes, ' ') AS causes, reason, posted_at
    FROM credits c WHERE program_id = $1 AND number IS NOT NULL AND posted_at >= $2 AND posted_at < $3`,
  entries: `SELECT e.position, ${OF_CREDIT}, e.kind, e.cause, e.total, e.tax, e.reference, e.bill_revision, e.posted_at
    FROM entries e JOIN credits c ON (c.contract_id, c.number) = (e.contract_id, e.credit_number)
    WHERE e.program_id = $1 AND e.posted_at >= $2 AND e.posted_at < $3`,
  balances: `SELECT position, ${OF_CREDIT}, posted_at, trim_scale(open) AS open FROM credits c, LATERAL (
      SELECT c.amount + c.tax - coalesce(sum(total), 0) AS open FROM entries
      WHERE (contract_id, credit_number) = (c.contract_id, c.number) AND posted_at < $3) remainder
    WHERE program_id = $1 AND number IS NOT NULL AND posted_at < greatest($2::timestamptz, $3) AND open <> 0`,
  statements: `SELECT position, contract_id, supply_point, period, revision, kind, kwh, amount, tax, unit, issued_at, objections_through,
      array_to_string(causes, ' ') AS causes, ${STATED_BONUSES} AS bonuses
    FROM statements WHERE program_id = $1 AND issued_at >= $2 AND issued_at < $3`,
};

@Injectable()
export class FinanceStore {
  /** `sql` is a snapshot. */
  async crossCheck(sql: Sql, programId: string): Promise<Check[]> {
    const checks: Check[] = [];
    for (const [name, [ledger, other]] of Object.entries(CROSS_CHECKS)) {
      const figures = `trim_scale(coalesce((${ledger}), 0)) AS ledger, trim_scale(coalesce((${other}), 0)) AS other`;
      checks.push(await sql.one(`SELECT '${name}' AS name, ${figures}`, [programId]));
    }
    return checks;
  }

  pagesOfList(sql: Sql, name: ListName, programId: string, month: string): AsyncGenerator<ExportRow[]> {
    return inPages((last, limit) =>
      sql.rows(`SELECT * FROM (${LISTS[name]}) listed WHERE position > $4 ORDER BY position LIMIT $5`, [
        programId,
        ...boundsOf(month),
        last?.position ?? 0,
        limit,
      ]),
    );
  }
}
