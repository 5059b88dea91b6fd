export * from './line/line-limits';
export * from './line/local-line';
export * from './ports';
export * from './postgres/client-programs';
export * from './postgres/private-cluster';
export * from './processes';
export { findInstallation } from './postgres/installations';
