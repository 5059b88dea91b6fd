export * from './results';
export * from './rewards';
