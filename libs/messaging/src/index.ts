export * from './bus';
export * from './bus-server';
export * from './dead-letters/store';
export { installBus } from './installation';
export * from './kafka/install-topics';
export * from './kafka/kafka-settings';
export type { Delivery } from './letters';
export * from './migrations/1798000000000-create-outbox';
export { Outbox } from './outbox';
