import type { PeriodState } from '#contracts';
import type { Sql } from '#database';
import { timetableOf } from '#domain';
import { findFinalClose } from './closes';
import { loadHold } from './holds';
import type { StatementPeriod } from './periods';

const BY_CLOSE = { measuring: 'closing', held: 'held', posting: 'closing', closed: 'closed' } as const;

export async function stateOf(sql: Sql, period: StatementPeriod): Promise<PeriodState> {
  const { preliminary, final, deadline } = timetableOf(period.program, period.name);
  const { isHeld, history } = await loadHold(sql, period);
  const close = await findFinalClose(sql, period);
  const heldClose = `SELECT FROM closes WHERE program_id = $1 AND periods = ARRAY[$2] AND status = 'held'`;
  const beforeClose = isHeld || (await sql.exists(heldClose, period.key)) ? 'held' : 'open';
  return {
    period: period.name,
    status: period.isBeforeCutOver ? 'before-cut-over' : close === undefined ? beforeClose : BY_CLOSE[close.status],
    preliminaryAt: preliminary?.toISOString() ?? null,
    finalAt: final?.toISOString() ?? null,
    deadlineAt: deadline?.toISOString() ?? null,
    closeId: close?.id ?? null,
    isHeldByOperator: isHeld,
    history,
  };
}
