export * from './day-collector';
export * from './event-sites';
export * from './events';
export * from './members';
export * from './readings';
export * from './records';
export * from './site-readings';
export type { Bytes } from './text';
