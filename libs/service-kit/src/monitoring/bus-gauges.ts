import type { ServiceName } from '#contracts';
import type { Sql } from '#database';
import { type Bus, countOpenDeadLetters } from '#messaging';
import type { Gauge, Sample } from './gauge';

/** What every service reports of its end of the bus. */
export function busGauges(service: ServiceName, bus: Bus, sql: Sql): Gauge[] {
  function lagIn(unit: 'messages' | 'seconds', followed = bus.followedTopics): Promise<Sample[]> {
    return Promise.all(
      followed.map(async (topic) => ({ topic: topic.name, value: (await bus.unread(topic))[unit] ?? NaN })),
    );
  }
  const ourTopics = bus.followedTopics.filter(({ writer }) => writer !== 'retailer');

  return [
    {
      name: 'consumer_lag_messages',
      help: 'Messages that the app has yet to handle.',
      labelNames: ['topic'],
      read: () => lagIn('messages'),
    },
    {
      name: 'consumer_lag_seconds',
      help: "How long the oldest of them has waited. Not for the retailer's topics.",
      labelNames: ['topic'],
      read: () => lagIn('seconds', ourTopics),
    },
    {
      name: 'outbox_age_seconds',
      help: 'How long the oldest message has waited to leave the outbox.',
      labelNames: [],
      read: async () => [{ value: (await bus.unsent()).seconds }],
    },
    {
      name: 'dead_letters',
      help: 'Messages that were set aside, and are neither replayed nor discarded.',
      labelNames: ['holds_closes'],
      read: () =>
        Promise.all(
          [true, false].map(async (holdsCloses) => ({
            holds_closes: String(holdsCloses),
            value: await countOpenDeadLetters(sql, service, holdsCloses),
          })),
        ),
    },
  ];
}
