import type { Topic } from '#contracts';
import type { Bus } from '#messaging';
import { messageOf } from '#runtime';
import { Problem } from '../http/problem';

const PATIENCE_MS = 20_000;

/** For a decision that must not rest on an old copy: waits for `topics`, or refuses. */
export async function catchUpOn(bus: Bus, topics: readonly Topic[]): Promise<void> {
  const behind = (cause: string): Problem =>
    new Problem(
      'unavailable',
      `the service is behind on ${topics.map(({ name }) => name).join(' and ')} (${cause}); try again`,
    );

  const isCaughtUp = await bus.catchUp(AbortSignal.timeout(PATIENCE_MS), topics).catch((error: unknown) => {
    throw behind(messageOf(error));
  });
  if (!isCaughtUp) throw behind(bus.problems[0] ?? 'it is busy');
}
