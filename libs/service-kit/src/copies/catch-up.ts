import type { Topic } from '#contracts';
import type { Bus } from '#messaging';
import { messageOf } from '#runtime';
import { Problem } from '../http/problem';
import { phrase } from '../phrases';

const PATIENCE_MS = 20_000;
const BUSY = { en: 'it is busy', ja: '処理が混み合っています' };

/** For a decision that must not rest on an old copy: waits for `topics`, or refuses. */
export async function catchUpOn(bus: Bus, topics: readonly Topic[]): Promise<void> {
  // Members can meet this, so the Japanese names neither a topic nor an error.
  const names = { en: topics.map(({ name }) => name).join(' and '), ja: '最新のデータ' };
  const behind = (problem: string | undefined): Problem => {
    const cause = problem === undefined ? BUSY : { en: problem, ja: '一時的な障害が起きています' };
    return new Problem('unavailable', phrase('service-is-behind', { topics: names, cause }));
  };

  const isCaughtUp = await bus.catchUp(AbortSignal.timeout(PATIENCE_MS), topics).catch((error: unknown) => {
    throw behind(messageOf(error));
  });
  if (!isCaughtUp) throw behind(bus.problems[0]);
}
