import type { ApiClient } from '#api-client';
import { catchUp } from '#contracts';
import type { Localized } from '#i18n';
import { Failure } from '#runtime';
import type { Terminal } from '../output/terminal';
import { phrase } from './phrases';

/** About two minutes: long enough for a broker or a service to restart. */
const MOST_ROUNDS_WITH_PROBLEMS = 5;
const TICK_MS = 250;

/** Waits for as long as the services are working, but not for one that is stuck. */
export async function waitForServices(
  terminal: Terminal,
  api: ApiClient,
  activity: Localized,
  { andNotices = false } = {},
): Promise<void> {
  const startedAt = performance.now();
  const ticks = setInterval(() => {
    terminal.showProgress(activity, () => {
      const seconds = Math.round((performance.now() - startedAt) / 1000);
      return { en: `${seconds} s`, ja: `${seconds}秒` };
    });
  }, TICK_MS);

  try {
    for (let roundsWithProblems = 0; ;) {
      const { waitingFor, problems } = await api.call(catchUp, { skipsNotices: String(!andNotices) });
      if (waitingFor === null) return;
      roundsWithProblems = problems.length === 0 ? 0 : roundsWithProblems + 1;
      const trouble = phrase('service-held-up', { service: waitingFor, problems: problems.join('; ') });
      if (roundsWithProblems === 1) terminal.warn(trouble);
      if (roundsWithProblems === MOST_ROUNDS_WITH_PROBLEMS) throw new Failure(trouble);
    }
  } finally {
    clearInterval(ticks);
  }
}
