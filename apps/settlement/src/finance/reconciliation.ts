import type { LedgerTotals, Reconciliation } from '#contracts';
import type { Sql } from '#database';
import { Decimal, instantOf, monthOf, parseDay, type ProgramDocument, unitOf } from '#domain';
import { CREDITS_WITH_BALANCES } from '../ledger/balances';
import { totalsOf } from '../ledger/totals';
import { PERIOD_BONUS } from '../statements/bonus-case';
import { STATED_BONUSES } from '../statements/statements';

type Check = Reconciliation['checks'][number];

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

/** The first instant of a month in Japan, and of the next. */
export function boundsOf(month: string): [start: Date, end: Date] {
  const startOf = (each: string): Date => instantOf(parseDay(`${each}-01`), 0);
  return [startOf(month), startOf(monthOf(month, 1))];
}

/** `sql` is a snapshot. */
export async function reconcile(sql: Sql, program: ProgramDocument, month: string): Promise<Reconciliation> {
  const programId = program.id;
  const [start, end] = boundsOf(month);
  const opening = await totalsOf(sql, { programId, before: start });
  const closing = await totalsOf(sql, { programId, before: end });
  const change = { ...closing };
  for (const term of Object.keys(closing) as (keyof LedgerTotals)[]) {
    change[term] = new Decimal(closing[term]).minus(opening[term]).toFixed();
  }

  const { earned, discounted, paidOut, granted, lapsed, outstanding, receivable } = closing;
  const accountedFor = Decimal.sum(discounted, paidOut, granted, lapsed, outstanding).minus(receivable);
  const checks: Check[] = [{ name: 'equation', ledger: earned, other: accountedFor.toFixed() }];
  for (const [name, [ledger, other]] of Object.entries(CROSS_CHECKS)) {
    const figures = `trim_scale(coalesce((${ledger}), 0)) AS ledger, trim_scale(coalesce((${other}), 0)) AS other`;
    checks.push(await sql.one(`SELECT '${name}' AS name, ${figures}`, [programId]));
  }

  const isBalanced = checks.every(({ ledger, other }) => ledger === other);
  return { programId, month, unit: unitOf(program), opening, change, closing, checks, isBalanced };
}
