export * from './environment';
export * from './failure';
export * from './logger';
export * from './loop';
export * from './scratch-file';
export * from './wait';
