import type { LedgerTotals } from '#contracts';
import type { Sql } from '#database';

interface Scope {
  readonly programId: string;
  readonly contractId?: string;
  /** All that is posted, if left out. */
  readonly before?: Date;
}

const IN_SCOPE = `program_id = $1 AND ($2::text IS NULL OR contract_id = $2) AND posted_at < coalesce($3::timestamptz, 'infinity')`;

/** The terms of the ledger's equation, from the credits and entries alone. */
export function totalsOf(sql: Sql, { programId, contractId, before }: Scope): Promise<LedgerTotals> {
  const sum = (figure: string, where: string): string =>
    `trim_scale(coalesce(sum(${figure}) FILTER (WHERE ${where}), 0))`;
  return sql.one(
    `WITH movements AS (
       SELECT contract_id, number, 'earned' AS kind, amount + tax AS total FROM credits WHERE ${IN_SCOPE} AND number IS NOT NULL
       UNION ALL SELECT contract_id, credit_number, kind, total FROM entries WHERE ${IN_SCOPE}),
     remainders AS (
       SELECT sum(CASE kind WHEN 'earned' THEN total ELSE -total END) AS open FROM movements GROUP BY contract_id, number)
     SELECT * FROM
       (SELECT ${sum('total', "kind = 'earned'")} AS earned, ${sum('total', "kind = 'discounted'")} AS discounted,
          ${sum('total', "kind = 'paid-out'")} AS paid_out, ${sum('total', "kind = 'granted'")} AS granted,
          ${sum('total', "kind = 'lapsed'")} AS lapsed FROM movements) moved,
       (SELECT ${sum('open', 'open > 0')} AS outstanding, ${sum('-open', 'open < 0')} AS receivable FROM remainders) remaining`,
    [programId, contractId, before],
  );
}
