import { Injectable } from '@nestjs/common';
import type { Call, EventRecord } from '#contracts';
import { keepNewest, type Transaction } from '#database';
import { instantOf, parseEventTime } from '#domain';
import { keepEvents } from '#service-kit';

/** This service's copy of the events, and of who has accepted them. */
@Injectable()
export class EventStore {
  async keep(tx: Transaction, events: readonly EventRecord[]): Promise<void> {
    if (events.length === 0) return;
    await keepEvents(tx, events);
    await tx.run(
      `INSERT INTO earliest_starts AS held
       SELECT key, min(at) FROM unnest($1::int[], $2::timestamptz[]) AS told (key, at)
       WHERE NOT EXISTS (SELECT FROM earliest_starts WHERE event_key = key AND starts_at <= at) GROUP BY key ORDER BY key
       ON CONFLICT (event_key) DO UPDATE SET starts_at = least(held.starts_at, excluded.starts_at)`,
      [events.map(({ key }) => key), events.map(parseEventTime).map(({ day, startSlot }) => instantOf(day, startSlot))],
    );
  }

  keepAcceptances(tx: Transaction, eventKey: number, calls: readonly Call[]): Promise<void> {
    const rows = calls
      .filter(({ revision }) => revision > 1)
      .map(({ supplyPoint, isAccepted, revision }) => ({ eventKey, supplyPoint, isAccepted, revision }));
    return keepNewest(tx, 'acceptances', ['eventKey', 'supplyPoint'], rows);
  }
}

/** Of the call `n`. */
export const IS_ACCEPTED = `EXISTS (
  SELECT FROM acceptances a WHERE (a.event_key, a.supply_point) = (n.event_key, n.supply_point) AND a.is_accepted)`;
