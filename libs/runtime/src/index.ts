export * from './environment';
export * from './errors';
export * from './logger';
export * from './loop';
export * from './redact';
export * from './scratch-file';
export * from './tracing';
export * from './wait';
