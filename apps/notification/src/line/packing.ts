import { groupBy } from '#domain';
import type { Delivery } from '../deliveries/delivery';
import type { LineMessage } from './line-api';
import { isShared } from './line-messages';

export const MOST_RECIPIENTS = 500;

export function recipientsOf(deliveries: readonly Delivery[]): string[] {
  return [...new Set(deliveries.map(({ recipient }) => recipient))];
}

/** Sorts up to `MOST_RECIPIENTS` deliveries into requests, and leaves out those for which there is no `room`. */
export function pack(
  deliveries: readonly Delivery[],
  messagesOf: (delivery: Delivery) => LineMessage[],
  room: number,
): Delivery[][] {
  const groups = groupBy(deliveries.slice(0, room), (delivery) =>
    isShared(delivery.notice) ? JSON.stringify(messagesOf(delivery)) : String(delivery.id),
  );
  return [...groups.values()];
}
