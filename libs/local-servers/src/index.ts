export * from './ports';
export { NoPostgresError } from './postgres/installations';
export * from './postgres/private-cluster';
export * from './processes';
