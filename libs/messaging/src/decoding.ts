import { SpanKind } from '@opentelemetry/api';
import { type Concern, envelopeSchema, type Message, type Topic } from '#contracts';
import type { Transaction } from '#database';
import { inSpan } from '#runtime';

export interface Delivery {
  /** -1 where it was read from its writer's outbox. */
  readonly partition: number;
  readonly offset: number;
  readonly key: string | null;
  readonly body: string;
  readonly traceparent?: string | null;
}

/** Takes a run of messages of one type, in order, inside the transaction that records them as handled. */
type Handler = (payloads: unknown[], tx: Transaction) => Promise<unknown>;

/** One of our message types, or a topic of the retailer's, whose deliveries are passed on unread. */
export type Followed = Message | Topic;

export interface Subscription {
  readonly followed: Followed;
  readonly handle: Handler;
}

export function topicOf(followed: Followed): Topic {
  return 'topic' in followed ? followed.topic : followed;
}

/** A delivery, with what its reader makes of it. */
export interface Letter {
  readonly delivery: Delivery;
  /** Unset for the retailer's messages, and where the envelope cannot be read. */
  readonly id?: string;
  readonly message?: Message;
  /** Unset for a type that this reader does not follow. For one that cannot be read, it throws the cause. */
  readonly handle?: Handler;
  readonly payload?: unknown;
}

export function openLetter(subscriptions: readonly Subscription[], topic: Topic, delivery: Delivery): Letter {
  const unread = subscriptions.find(({ followed }) => followed === topic);
  if (unread !== undefined) return { delivery, handle: unread.handle, payload: delivery };

  let letter: Letter = { delivery };
  try {
    const { id, type, data } = envelopeSchema.parse(JSON.parse(delivery.body));
    letter = { delivery, id };
    for (const { followed, handle } of subscriptions) {
      if (!('type' in followed) || followed.type !== type || followed.topic !== topic) continue;
      letter = { delivery, id, message: followed };
      return { ...letter, handle, payload: followed.schema.parse(data) };
    }
    return letter;
  } catch (cause) {
    return { ...letter, handle: () => Promise.reject(new Error(`It cannot be read: ${String(cause)}`, { cause })) };
  }
}

export function concernOf({ message, payload }: Letter): Concern {
  return (payload === undefined ? undefined : message?.concerns?.(payload)) ?? {};
}

/** Neighbours for one handler go together. Those for none go with the run before them. */
export function splitIntoRuns(letters: readonly Letter[]): Letter[][] {
  const runs: Letter[][] = [];
  let handle: Handler | undefined;
  for (const letter of letters) {
    const last = runs.at(-1);
    if (last !== undefined && (letter.handle ?? handle) === handle) last.push(letter);
    else runs.push([letter]);
    handle = letter.handle ?? handle;
  }
  return runs;
}

export async function handleRun(tx: Transaction, topic: Topic, run: readonly Letter[]): Promise<void> {
  const followed = run.filter(({ handle }) => handle !== undefined);
  const { handle, message } = followed[0] ?? {};
  if (handle === undefined) return;

  const attributes = {
    'messaging.operation.type': 'process',
    'messaging.destination.name': topic.name,
    'messaging.batch.message_count': followed.length,
    'cloudevents.event_type': message?.type,
  };
  const causes = followed.map(({ delivery }) => delivery.traceparent);
  const payloads = followed.map(({ payload }) => payload);
  await inSpan(`process ${topic.name}`, { kind: SpanKind.CONSUMER, attributes, causes }, () => handle(payloads, tx));
}
