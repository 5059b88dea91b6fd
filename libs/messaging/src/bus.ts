import type { ServiceName, Topic } from '#contracts';
import type { Database, Sql } from '#database';
import { type Logger, waitUntil } from '#runtime';
import { EmbeddedTransport } from './embedded/embedded-transport';
import { Inbox, type Subscription, topicOf } from './inbox';
import { installationIdOf, sourceOf } from './installation';
import type { KafkaSettings } from './kafka/kafka-client';
import { KafkaTransport } from './kafka/kafka-transport';
import { Outbox } from './outbox';
import { Relay } from './relay';
import type { Transport } from './transport';

export interface BusOptions {
  readonly service: ServiceName;
  readonly database: Database;
  /** Without it, the embedded transport is used. */
  readonly kafka: KafkaSettings | undefined;
  readonly now: (sql: Sql) => Promise<Date>;
  /** Called after each transaction of a handler. */
  readonly onHandled: () => void;
  readonly logger: Logger;
}

/** One service's end of the bus. */
export class Bus {
  readonly outbox: Outbox;
  private readonly transport: Transport;
  private readonly relay: Relay;
  private reading: { readonly inbox: Inbox; readonly topics: readonly Topic[] } | undefined;

  private constructor(
    private readonly options: BusOptions,
    private readonly installationId: string,
  ) {
    const { service, database, kafka, now, logger } = options;
    this.transport =
      kafka === undefined
        ? new EmbeddedTransport(database, logger)
        : new KafkaTransport({ settings: kafka, service, installationId, database, logger });
    this.relay = new Relay(database, this.transport, logger);
    const onCommit = (): void => {
      this.relay.loop.wake();
    };
    this.outbox = new Outbox({ database, now, source: sourceOf(installationId, service), onCommit });
  }

  static async open(options: BusOptions): Promise<Bus> {
    return new Bus(options, await installationIdOf(options.database));
  }

  get problems(): string[] {
    return [...this.relay.loop.problems, ...this.transport.problems];
  }

  start(subscriptions: readonly Subscription[]): void {
    const { database, onHandled } = this.options;
    const inbox = new Inbox({ database, installationId: this.installationId, subscriptions, onHandled });
    const topics = [...new Set(subscriptions.map(({ followed }) => topicOf(followed)))];
    this.reading = { inbox, topics };
    this.transport.start(topics, inbox);
    this.relay.loop.start();
  }

  async stop(): Promise<void> {
    await this.relay.loop.stop();
    await this.transport.stop();
  }

  /** Waits until what this service has committed so far is on the bus. False if `signal` gives up first. */
  flush(signal: AbortSignal): Promise<boolean> {
    return this.relay.flush(signal);
  }

  /** Waits until what is on the bus by now has been handled: on `topics`, or on all that this service follows. */
  async catchUp(signal: AbortSignal, topics?: readonly Topic[]): Promise<boolean> {
    if (this.reading === undefined) return false;
    const { inbox } = this.reading;
    const targets = await Promise.all(
      (topics ?? this.reading.topics).map(async (topic) => ({ topic, ends: await this.transport.endOffsets(topic) })),
    );

    for (const { topic, ends } of targets) {
      const isAtEnd = async (): Promise<boolean> => {
        const offsets = await inbox.offsets(topic);
        return [...ends].every(([partition, end]) => (offsets.get(partition) ?? 0) >= end);
      };
      if (!(await waitUntil(isAtEnd, signal))) return false;
    }
    return true;
  }
}
