export * from './bus';
export * from './bus-server';
export type { Delivery } from './inbox';
export type { KafkaSettings } from './kafka/kafka-client';
export * from './migrations/1798000000000-create-outbox-and-inbox';
export { Outbox } from './outbox';
