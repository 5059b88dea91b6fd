import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addressOf } from './registry';

export const DEMO_OUTPUT_FILE = 'first-start.txt';

/** Makes `dataFolder` what a first `setsuden start` leaves, with the demo played. Returns what that start printed. */
export function restoreDemo(dataFolder: string): string {
  // Node's own copy loses the owner, which under root is PostgreSQL's user.
  execFileSync('cp', ['-a', addressOf('demo'), dataFolder]);
  return readFileSync(join(dataFolder, DEMO_OUTPUT_FILE), 'utf8');
}
