export * from './ports';
export * from './postgres/private-cluster';
export * from './processes';
