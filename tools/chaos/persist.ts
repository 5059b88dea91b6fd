import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError } from '#api-client';
import { RunFailure } from '#harness';
import { messageOf } from '#runtime';

const PATIENCE_MS = 180_000;
const PAUSE_MS = 250;

/** Tries until it succeeds, as a careful backend does. A refusal is final, and so is a platform that does not recover. */
export async function persist<Result>(attempt: () => Promise<Result>): Promise<Result> {
  const giveUpAt = performance.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof ApiError && error.problem.status < 500) throw error;
      if (performance.now() > giveUpAt) throw new RunFailure(`the platform did not recover: ${messageOf(error)}`);
      await sleep(PAUSE_MS);
    }
  }
}
