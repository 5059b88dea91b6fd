export { toBankKana } from './bank-kana';
export * from './excel-csv';
export * from './zengin';
