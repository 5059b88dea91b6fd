export * from './catalog';
export * from './language';
export * from './phrase';
