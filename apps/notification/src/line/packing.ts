import { groupBy } from '#domain';
import type { Delivery } from '../deliveries/delivery';
import type { LineMessage } from './line-api';
import { isShared } from './line-messages';

export const MOST_RECIPIENTS = 500;

export function recipientsOf(deliveries: readonly Delivery[]): string[] {
  return [...new Set(deliveries.map(({ recipient }) => recipient))];
}

/**
 * Sorts up to `MOST_RECIPIENTS` deliveries into requests, as far as there is `room` for their messages.
 * A user with several sites gets what reads alike once.
 */
export function pack(
  deliveries: readonly Delivery[],
  messagesOf: (delivery: Delivery) => LineMessage[],
  room: number,
): { packed: Delivery[][]; beyondRoom: Delivery[] } {
  const groups = groupBy(deliveries, (delivery) =>
    isShared(delivery.notice) ? JSON.stringify(messagesOf(delivery)) : String(delivery.id),
  );
  const [packed, beyondRoom]: [Delivery[][], Delivery[]] = [[], []];
  let left = room;
  for (const alike of groups.values()) {
    const fitting = new Set(recipientsOf(alike).slice(0, left));
    left -= fitting.size;
    packed.push(alike.filter(({ recipient }) => fitting.has(recipient)));
    beyondRoom.push(...alike.filter(({ recipient }) => !fitting.has(recipient)));
  }
  return { packed, beyondRoom };
}
