import type { Message, Topic } from '#contracts';
import type { Transaction } from '#database';

/** A message as its transport hands it over. */
export interface Delivery {
  /** -1 where it was read from its writer's outbox. */
  readonly partition: number;
  readonly offset: number;
  readonly key: string | null;
  readonly body: string;
  readonly traceparent?: string | null;
}

/** Takes a batch of messages of one type, in order, inside the transaction that records them as handled. */
export type Handler = (payloads: unknown[], tx: Transaction) => Promise<unknown>;

/** One of our message types, or a topic of the retailer's, whose deliveries are passed on unread. */
export type Followed = Message | Topic;

export interface Subscription {
  readonly followed: Followed;
  readonly handle: Handler;
}

export function topicOf(followed: Followed): Topic {
  return 'topic' in followed ? followed.topic : followed;
}
