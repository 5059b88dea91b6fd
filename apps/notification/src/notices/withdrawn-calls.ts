import type { Call } from '#contracts';
import type { Transaction } from '#database';
import { URGENT } from './notice';
import { dropWaiting } from './waiting-notices';

/** Brings what is still unsent of an event's notices in line with each site's last call among `calls`. */
export async function followWithdrawals(tx: Transaction, eventKey: number, calls: readonly Call[]): Promise<void> {
  const newest = [...new Map(calls.map((call) => [call.supplyPoint, call])).values()];
  const withdrawn = newest.filter(({ isWithdrawn }) => isWithdrawn);
  const standing = newest.filter(({ isWithdrawn, revision }) => !isWithdrawn && revision > 1);
  if (withdrawn.length > 0) await takeBack(tx, eventKey, withdrawn);
  if (standing.length > 0) await sendAfterAll(tx, eventKey, standing);
}

/** Someone who has left is not called by a notice that is still waiting. */
async function takeBack(tx: Transaction, eventKey: number, withdrawn: readonly Call[]): Promise<void> {
  const sites = new Set(withdrawn.map(({ supplyPoint }) => supplyPoint));
  await dropWaiting(tx, [`event_key = $1 AND priority = ${URGENT}`, eventKey], ({ supplyPoint }) =>
    sites.has(supplyPoint),
  );
  await tx.run(
    `UPDATE deliveries SET status = 'expired' FROM notices n
     WHERE n.event_key = $1 AND n.supply_point = ANY($2) AND notice_number = n.number AND priority = ${URGENT} AND status = 'queued'`,
    [eventKey, [...sites]],
  );
}

/** For a call that stands again. What has gone stale meanwhile expires again when its turn comes. */
function sendAfterAll(tx: Transaction, eventKey: number, standing: readonly Call[]): Promise<void> {
  return tx.run(
    `UPDATE deliveries SET status = 'queued' FROM notices n JOIN events e ON e.key = n.event_key AND e.revision = n.event_revision
     WHERE n.event_key = $1 AND n.supply_point = ANY($2) AND notice_number = n.number AND status = 'expired'`,
    [eventKey, standing.map(({ supplyPoint }) => supplyPoint)],
  );
}
