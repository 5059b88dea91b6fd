import type { Topic } from '#contracts';
import type { Inbox } from './inbox';

/** Carries numbered outbox rows to inboxes: each at least once, and those of one key in order. */
export interface Transport {
  /** Starts to deliver `topics` to the inbox. Failures show in `problems`, and are retried. */
  start(topics: readonly Topic[], inbox: Inbox): void;
  stop(): Promise<void>;
  readonly problems: string[];

  /** Hands on this service's numbered rows, and resolves to true if there may be more. */
  send(): Promise<boolean>;
  /** The position up to which they have left. */
  lastSent(): Promise<number>;
  /** Of what the retailer has published. */
  countUnread(topic: Topic): Promise<number>;
  /** Waits until what the retailer has published by now has been read. False if `signal` gives up first. */
  readToEnd(topic: Topic, signal: AbortSignal): Promise<boolean>;
}

/** PostgreSQL's notification channel for "an outbox has new rows"; the payload is the topic. */
export const OUTBOX_CHANNEL = 'setsuden_outbox';
