import type { Award, BonusList, HistoryEntry } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { ListedBonus, Payment } from '#domain';
import { found } from '#service-kit';

/** A row of `bonus_lists`. */
export interface StoredList extends Pick<
  BonusList,
  'id' | 'programId' | 'bonusId' | 'targetKw' | 'demand' | 'history'
> {
  readonly rules: ListedBonus;
  readonly closeId: string;
  readonly stage: 'measuring' | 'summing' | 'drawn' | 'granted';
}

/** A row of `awards`. */
export interface StoredAward extends Omit<Award, 'supplyPoint' | 'method' | 'reason'> {
  readonly payment: Payment;
}

/** The awards of list `$2` in program `$1`, each with its status by today's rulings and grants. */
export const AWARDS = `(
  SELECT a.contract_id, a.customer_id, c.supply_point, a.amount, a.payment, a.payment->>'method' AS method, a.rank, a.kwh, a.days,
    CASE WHEN a.status <> 'listed' THEN a.status
      WHEN r.is_ruled_out THEN 'ruled-out'
      WHEN EXISTS (
        SELECT FROM granted_bonuses g WHERE (g.program_id, g.bonus_id, g.contract_id) = (l.program_id, l.bonus_id, a.contract_id))
      OR a.rank IS NOT NULL AND a.customer_id IN (
        SELECT customer_id FROM granted_bonuses g WHERE (g.program_id, g.bonus_id) = (l.program_id, l.bonus_id) AND g.list_id IS NULL)
      THEN 'granted-before' ELSE 'listed' END AS status,
    r.reason
  FROM bonus_lists l JOIN awards a ON (a.program_id, a.list_id) = (l.program_id, l.id) JOIN contracts c ON c.id = a.contract_id
  LEFT JOIN rulings r ON (r.program_id, r.bonus_id, r.contract_id) = (l.program_id, l.bonus_id, a.contract_id)
  WHERE l.program_id = $1 AND l.id = $2) awards`;

export function findList(sql: Sql, programId: string, id: string): Promise<StoredList | undefined> {
  return sql.row('SELECT * FROM bonus_lists WHERE program_id = $1 AND id = $2', [programId, id]);
}

export async function loadList(sql: Sql, programId: string, id: string): Promise<StoredList> {
  return found(await findList(sql, programId, id), `bonus list ${id} in program ${programId}`);
}

export async function changeList(
  tx: Transaction,
  list: StoredList,
  changes: Partial<Pick<StoredList, 'stage' | 'demand'>>,
  ...entries: HistoryEntry[]
): Promise<StoredList> {
  const changed = { ...list, ...changes, history: [...list.history, ...entries] };
  const { programId, id, stage, demand, history } = changed;
  await tx.run('UPDATE bonus_lists SET stage = $3, demand = $4, history = $5 WHERE program_id = $1 AND id = $2', [
    programId,
    id,
    stage,
    demand,
    JSON.stringify(history),
  ]);
  return changed;
}

export async function showList(sql: Sql, list: StoredList): Promise<BonusList> {
  const { id, programId, bonusId, targetKw, demand, history, stage, closeId } = list;
  const totals = await sql.one<Pick<BonusList, 'awards' | 'amount' | 'grantedInError'>>(
    `SELECT count(*) FILTER (WHERE counts) AS awards, coalesce(sum(amount) FILTER (WHERE counts), 0) AS amount,
       count(*) FILTER (WHERE status = 'granted-in-error') AS granted_in_error
     FROM (SELECT *, status IN ('listed', 'granted') AS counts FROM ${AWARDS}) all_awards`,
    [programId, id],
  );
  const isHeld = await sql.exists(`SELECT FROM closes WHERE id = $1 AND status = 'held'`, [closeId]);
  const status = isHeld ? 'held' : stage === 'summing' ? 'measuring' : stage;
  return { id, programId, bonusId, status, targetKw, demand, ...totals, history };
}
