import { once } from 'node:events';
import { codeOf } from '#runtime';

const { stdout, stderr } = process;
const CLEAR_LINE = '\r\x1b[K';
const QUIET_START_MS = 1000;
const PROGRESS_EVERY_MS = stderr.isTTY ? 200 : 2000;

let current = { activity: '', state: '', nextAt: 0 };
let isProgressShown = false;

// A reader such as `head` may leave early.
stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
  process.exit();
});

/** Results, on standard output. */
export async function print(text: string): Promise<void> {
  clearProgress();
  if (!stdout.write(text)) await once(stdout, 'drain');
}

/** Anything else, on standard error. */
export function say(line: string): void {
  clearProgress();
  stderr.write(`${line}\n`);
}

export function warn(warning: string): void {
  say(`warning: ${warning}`);
}

/** Cheap enough to call often. A short activity shows nothing; a terminal gets one line that rewrites itself. */
export function showProgress(activity: string, describeState: () => string): void {
  const now = performance.now();
  if (activity !== current.activity) current = { activity, state: '', nextAt: now + QUIET_START_MS };
  if (now < current.nextAt) return;

  const state = describeState();
  if (stderr.isTTY) stderr.write(CLEAR_LINE + `${activity}: ${state}`.slice(0, stderr.columns - 1));
  else if (state !== current.state) stderr.write(`${activity}: ${state}\n`);
  current = { activity, state, nextAt: now + PROGRESS_EVERY_MS };
  isProgressShown = stderr.isTTY;
}

function clearProgress(): void {
  if (isProgressShown) stderr.write(CLEAR_LINE);
  isProgressShown = false;
}
