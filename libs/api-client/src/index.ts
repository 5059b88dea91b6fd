export * from './api-client';
export { ApiError } from './api-error';
