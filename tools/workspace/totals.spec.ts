import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const suite = (name, status, ...tests) => ({
  name,
  status,
  assertionResults: tests.map(([fullName, status]) => ({ fullName, status })),
});

function totalsOf(parts) {
  const cwd = mkdtempSync(join(tmpdir(), 'setsuden-test-'));
  try {
    mkdirSync(join(cwd, 'test-results'));
    for (const [part, testResults] of Object.entries(parts)) {
      writeFileSync(join(cwd, `test-results/${part}.json`), JSON.stringify({ testResults }));
    }
    return execFileSync(process.execPath, [join(__dirname, 'print-totals.mjs')], { cwd, encoding: 'utf8' });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

it('counts a test of both parts once, and as failed if it failed in either', () => {
  const quick = [suite('a', 'failed', ['one', 'passed'], ['two', 'failed'], ['three', 'pending'])];
  const thorough = [
    suite('a', 'passed', ['one', 'passed'], ['two', 'passed']),
    suite('b', 'passed', ['one', 'passed']),
  ];
  expect(totalsOf({ quick, thorough })).toBe('2 passed, 1 failed, 1 skipped\n');
});

it('counts tests that share a name apart', () => {
  const quick = [suite('a', 'passed', ['one', 'passed'], ['one', 'passed'])];
  expect(totalsOf({ quick, thorough: [] })).toBe('2 passed, 0 failed, 0 skipped\n');
});

it('counts a suite that did not load, and a part that did not finish, as failures', () => {
  expect(totalsOf({ quick: [suite('a', 'failed')] })).toBe('0 passed, 2 failed, 0 skipped\n');
});
