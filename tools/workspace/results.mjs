import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';

const SHOWN_SUITES = 15;
/** From the least to the most telling. */
const OUTCOMES = ['skipped', 'passed', 'failed'];

export const resultsFileOf = (part) => `test-results/${part}.json`;

/** The suites in a report of Jest's. A run that left none counts as a suite that failed. */
export function readResults(file) {
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8')).testResults;
  return [{ name: file, status: 'failed', startTime: 0, endTime: 0, assertionResults: [] }];
}

export function timesOf(suites) {
  const times = suites.map(({ name, startTime, endTime }) => ({ name, seconds: (endTime - startTime) / 1000 }));
  const lines = times
    .sort((a, b) => b.seconds - a.seconds)
    .slice(0, SHOWN_SUITES)
    .map(({ name, seconds }) => `${seconds.toFixed(1).padStart(7)} s  ${relative('.', name)}`);
  return ['The longest suites:', ...lines].join('\n');
}

function* testsOf({ name, status, assertionResults }) {
  const namesakes = new Map();
  for (const test of assertionResults) {
    namesakes.set(test.fullName, (namesakes.get(test.fullName) ?? 0) + 1);
    const id = [name, test.fullName, namesakes.get(test.fullName)].join('\n');
    yield [id, OUTCOMES.includes(test.status) ? test.status : 'skipped'];
  }
  // It did not load, or failed outside its tests.
  if (status === 'failed' && assertionResults.every((test) => test.status !== 'failed')) yield [name, 'failed'];
}

/** A test that ran in both parts counts once, and as failed if it failed in either. */
export function totalsOf(suites) {
  const outcomes = new Map();
  for (const [id, outcome] of suites.flatMap((suite) => [...testsOf(suite)])) {
    if (OUTCOMES.indexOf(outcome) > OUTCOMES.indexOf(outcomes.get(id))) outcomes.set(id, outcome);
  }
  const count = (outcome) => [...outcomes.values()].filter((each) => each === outcome).length;
  return `${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped`;
}
