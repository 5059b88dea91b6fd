import type { ApiClient } from '#api-client';
import { catchUp } from '#contracts';
import { Failure } from '#runtime';
import { showProgress, warn } from '../output/terminal';

/** About two minutes: long enough for a broker or a service to restart. */
const MOST_ROUNDS_WITH_PROBLEMS = 5;
const TICK_MS = 250;

/** Waits for as long as the services are working, but not for one that is stuck. */
export async function waitForServices(api: ApiClient, activity: string, { andNotices = false } = {}): Promise<void> {
  const startedAt = performance.now();
  const ticks = setInterval(() => {
    showProgress(activity, () => `${Math.round((performance.now() - startedAt) / 1000)} s`);
  }, TICK_MS);

  try {
    for (let roundsWithProblems = 0; ;) {
      const { waitingFor, problems } = await api.call(catchUp, { skipsNotices: String(!andNotices) });
      if (waitingFor === null) return;
      roundsWithProblems = problems.length === 0 ? 0 : roundsWithProblems + 1;
      const trouble = `${waitingFor} is held up: ${problems.join('; ')}`;
      if (roundsWithProblems === 1) warn(trouble);
      if (roundsWithProblems === MOST_ROUNDS_WITH_PROBLEMS) throw new Failure(trouble);
    }
  } finally {
    clearInterval(ticks);
  }
}
