export * from './environment';
export * from './logger';
export * from './loop';
export * from './wait';
