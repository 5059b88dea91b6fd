import type { ServiceName, Topic } from '#contracts';
import type { Database, Sql } from '#database';
import { type Logger, Loop, waitUntil } from '#runtime';
import { type Backlog, measureInbox, measureOutbox } from './backlog';
import { DeadLetterQueue } from './dead-letters/dead-letter-queue';
import { DeadLetterReplayer } from './dead-letters/dead-letter-replayer';
import { EmbeddedTransport } from './embedded/embedded-transport';
import { Inbox } from './inbox';
import { sourceOf } from './installation';
import type { KafkaSettings } from './kafka/kafka-settings';
import { KafkaTransport } from './kafka/kafka-transport';
import { type Subscription, topicOf } from './subscription';
import { Outbox } from './outbox';
import { pruneOutbox } from './pruning';
import { Relay } from './relay';
import type { Transport } from './transport';

const PRUNE_EVERY_MS = 5000;

export interface BusOptions {
  readonly service: ServiceName;
  readonly installationId: string;
  readonly database: Database;
  /** Without it, the embedded transport is used. */
  readonly kafka: KafkaSettings | undefined;
  readonly now: (sql: Sql) => Promise<Date>;
  /** Called after each transaction of a handler. */
  readonly onHandled?: () => void;
  readonly logger: Logger;
}

/** One service's end of the bus. */
export class Bus {
  readonly outbox: Outbox;
  readonly deadLetters: DeadLetterQueue;
  private readonly transport: Transport;
  private readonly relay: Relay;
  private readonly loops: Loop[];
  private consuming: { inbox: Inbox; replayer: DeadLetterReplayer; topics: readonly Topic[] } | undefined;

  constructor(private readonly options: BusOptions) {
    const { service, installationId, database, kafka, now, logger } = options;
    this.deadLetters = new DeadLetterQueue(service, logger);
    this.transport =
      kafka === undefined
        ? new EmbeddedTransport(database, logger)
        : new KafkaTransport({
            settings: kafka,
            service,
            installationId,
            database,
            deadLetters: this.deadLetters,
            logger,
          });
    this.relay = new Relay(database, this.transport, logger);
    const onCommit = (): void => {
      this.relay.loop.wake();
    };
    this.outbox = new Outbox({ database, now, source: sourceOf(installationId, service), onCommit });
    this.loops = [
      this.relay.loop,
      new Loop('pruning the outbox', () => pruneOutbox(database, service), logger, PRUNE_EVERY_MS),
    ];
  }

  get problems(): string[] {
    return [...this.loops.flatMap((loop) => loop.problems), ...this.transport.problems];
  }

  get followedTopics(): readonly Topic[] {
    return this.consuming?.topics ?? [];
  }

  /** What this service has written, and has yet to hand on. */
  async unsent(): Promise<Backlog> {
    return measureOutbox(this.options.database, await this.transport.lastSent());
  }

  /** What it has yet to handle. The age of the retailer's messages is not known before they are read. */
  async unread(topic: Topic): Promise<Pick<Backlog, 'messages'> & Partial<Backlog>> {
    if (topic.writer === 'retailer') return { messages: await this.transport.countUnread(topic) };
    return measureInbox(this.options.database, this.options.service, topic);
  }

  start(subscriptions: readonly Subscription[]): void {
    const { service, database, onHandled = (): void => undefined, logger } = this.options;
    const topics = [...new Set(subscriptions.map(({ followed }) => topicOf(followed)))];
    const unlisted = topics.find(({ writer, readers }) => writer !== 'retailer' && !readers.includes(service));
    if (unlisted !== undefined) throw new Error(`${unlisted.name} does not list ${service} among its readers`);

    const consumer = { service, database, deadLetters: this.deadLetters, subscriptions, onHandled };
    const [inbox, replayer] = [new Inbox(consumer), new DeadLetterReplayer(consumer)];
    this.consuming = { inbox, replayer, topics };
    this.loops.push(new Loop('replaying dead letters', () => replayer.replayNext(), logger));
    this.transport.start(topics, inbox);
    for (const loop of this.loops) loop.start();
  }

  async stop(): Promise<void> {
    await Promise.all(this.loops.map((loop) => loop.stop()));
    await this.transport.stop();
  }

  /** Waits until what this service has committed so far is on the bus. False if `signal` gives up first. */
  flush(signal: AbortSignal): Promise<boolean> {
    return this.relay.flush(signal);
  }

  /** Waits until all that was written by now has been handled: on `topics`, or on all that this service follows. */
  async catchUp(signal: AbortSignal, topics?: readonly Topic[]): Promise<boolean> {
    if (this.consuming === undefined) return false;
    const { inbox, replayer } = this.consuming;
    const wanted = topics ?? this.consuming.topics;
    const last = await inbox.newestEntry(wanted);

    for (const topic of wanted.filter(({ writer }) => writer === 'retailer')) {
      if (!(await this.transport.readToEnd(topic, signal))) return false;
    }
    if (topics === undefined && !(await waitUntil(async () => !(await replayer.hasWork()), signal))) return false;
    return last === 0 || waitUntil(async () => !(await inbox.hasEntriesThrough(last, wanted)), signal);
  }
}
