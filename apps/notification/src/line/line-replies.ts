import { HTTPFetchError } from '@line/bot-sdk';
import { causeOf, Failure } from '#runtime';
import type { Outcome } from '../deliveries/delivery';
import { phrase } from '../phrases';

const [ALREADY_ACCEPTED, TOO_MANY] = [409, 429];

/** What a refused or unanswered request means for its messages. Only the text of a 429 tells the quota from the rate. */
export function judge(error: unknown): Outcome {
  if (!(error instanceof HTTPFetchError)) {
    const reason = error instanceof Failure ? error.reason : phrase('line-unreachable', { cause: causeOf(error) });
    return { status: 'queued', cause: 'line-unavailable', error: reason };
  }
  const { status, body } = error;
  if (status === ALREADY_ACCEPTED) return { status: 'sent' };
  const answer = `${status} ${body}`;
  if (status === TOO_MANY && /monthly limit/i.test(body)) {
    return { status: 'failed', cause: 'quota-used-up', error: answer };
  }
  if (status === TOO_MANY || status >= 500) return { status: 'queued', cause: 'line-unavailable', error: answer };
  return { status: 'failed', cause: 'line-refused', error: answer };
}
