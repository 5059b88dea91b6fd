import { type Concern, envelopeSchema, type Message, type Topic } from '#contracts';
import { Failure } from '#runtime';
import { phrase } from './phrases';
import type { Delivery, Handler, Subscription } from './subscription';

/** A delivery, with what its consumer makes of it. */
export interface DecodedMessage {
  readonly delivery: Delivery;
  /** Unset for the retailer's messages, and where the envelope cannot be read. */
  readonly id?: string;
  readonly definition?: Message;
  /** Unset for a type that this consumer does not follow. For one that cannot be read, it throws the cause. */
  readonly handle?: Handler;
  readonly payload?: unknown;
}

export function decode(subscriptions: readonly Subscription[], topic: Topic, delivery: Delivery): DecodedMessage {
  const unread = subscriptions.find(({ followed }) => followed === topic);
  if (unread !== undefined) return { delivery, handle: unread.handle, payload: delivery };

  let decoded: DecodedMessage = { delivery };
  try {
    const { id, type, data } = envelopeSchema.parse(JSON.parse(delivery.body));
    decoded = { delivery, id };
    for (const { followed, handle } of subscriptions) {
      if (!('type' in followed) || followed.type !== type || followed.topic !== topic) continue;
      decoded = { delivery, id, definition: followed };
      return { ...decoded, handle, payload: followed.parse(data) };
    }
    return decoded;
  } catch (cause) {
    const reason = phrase('unreadable-message', { cause: { en: String(cause), ja: '形式が正しくありません' } });
    return { ...decoded, handle: () => Promise.reject(new Failure(reason, { cause })) };
  }
}

export function concernOf({ definition, payload }: DecodedMessage): Concern {
  return (payload === undefined ? undefined : definition?.concerns?.(payload)) ?? {};
}

/** Undefined where they cannot be told, which may be just what is wrong with the message. */
export function supplyPointsIn({ definition, payload }: DecodedMessage): string[] | undefined {
  try {
    return payload === undefined ? undefined : definition?.supplyPoints?.(payload);
  } catch {
    return undefined;
  }
}
