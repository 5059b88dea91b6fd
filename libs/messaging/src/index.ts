export { envelopesIn } from './bundles';
export * from './bus';
export * from './bus-server';
export { deadLetterEntity } from './dead-letters/dead-letter.entity';
export {
  bodyOfDeadLetter,
  CLEARED_DEAD_LETTERS,
  countOpenDeadLetters,
  dropQuotingErrors,
  findDeadLetters,
  findOpenDeadLetter,
  findWorkSetAside,
  HOLDING_DEAD_LETTERS,
  loadDeadLetters,
  moveDeadLetters,
} from './dead-letters/dead-letters.store';
export { failureOf } from './dead-letters/handler-failure';
export * from './dead-letters/repairs.store';
export type { WorkGuard } from './dead-letters/work-guard';
export { installBus } from './installation';
export * from './kafka/install-topics';
export * from './kafka/kafka-settings';
export { OUTBOX_MIGRATIONS } from './migrations/outbox';
export { Outbox } from './outbox';
export { takeReceivedRanges } from './received-batches.store';
export type { Delivery } from './subscription';
