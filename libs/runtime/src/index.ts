export * from './environment';
export * from './failure';
export * from './logger';
export * from './loop';
export * from './redact';
export * from './scratch-file';
export * from './wait';
