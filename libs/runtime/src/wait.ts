import { setTimeout as sleep } from 'node:timers/promises';

const FIRST_PAUSE_MS = 5;
const LONGEST_PAUSE_MS = 200;

/** Asks until the answer is yes, and resolves to false if `signal` gives up first. */
export async function waitUntil(isDone: () => Promise<boolean> | boolean, signal: AbortSignal): Promise<boolean> {
  for (let pauseMs = FIRST_PAUSE_MS; !(await isDone()); pauseMs = Math.min(pauseMs * 1.5, LONGEST_PAUSE_MS)) {
    if (signal.aborted) return false;
    await sleep(pauseMs);
  }
  return true;
}
