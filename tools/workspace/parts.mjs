import { readFileSync } from 'node:fs';

const isSlow = (suite) => suite.startsWith('tests/') && !suite.startsWith('tests/smoke/');
const goesDeeper = (suite) =>
  /\bimport \{[^}]*\b(IS_THOROUGH|draws|describeOnKafkaOrBoth)\b/.test(readFileSync(suite, 'utf8'));

/** Which suites each of the two test commands runs. Every suite is in at least one. */
export const PARTS = {
  quick: (suite) => !isSlow(suite),
  thorough: (suite) => isSlow(suite) || goesDeeper(suite),
};
