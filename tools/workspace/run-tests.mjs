// `run-tests.mjs PART [JEST'S ARGUMENTS]`. Given a path or a name, it looks among all suites, and not only the part's.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative } from 'node:path';
import { PARTS } from './parts.mjs';
import { readResults, resultsFileOf, timesOf, totalsOf } from './results.mjs';

const JEST = createRequire(import.meta.url).resolve('jest/bin/jest');
const [part, ...args] = process.argv.slice(2);

function suitesOfPart() {
  const all = JSON.parse(execFileSync(process.execPath, [JEST, '--listTests', '--json']));
  return all.map((path) => relative('.', path)).filter(PARTS[part]);
}

const resultsFile = resultsFileOf(part);
rmSync(resultsFile, { force: true });
mkdirSync(dirname(resultsFile), { recursive: true });

const suites = args.every((arg) => arg.startsWith('-')) ? ['--runTestsByPath', ...suitesOfPart()] : [];
const { status } = spawnSync(process.execPath, [JEST, ...args, '--json', `--outputFile=${resultsFile}`, ...suites], {
  stdio: 'inherit',
  env: { ...process.env, ...(part === 'thorough' && { THOROUGH: '1' }) },
});

const results = readResults(resultsFile);
console.log(`\n${timesOf(results)}\n\n${totalsOf(results)}`);
process.exitCode = status ?? 1;
