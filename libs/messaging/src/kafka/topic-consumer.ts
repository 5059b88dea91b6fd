import { setTimeout as sleep } from 'node:timers/promises';
import type { Batch, Consumer, EachBatchPayload, Kafka } from 'kafkajs';
import { type Logger, Loop, messageOf } from '#runtime';
import { loadOffsets } from '../offsets.store';
import type { KafkaSettings } from './kafka-settings';
import { findResumingOffsets, type ResumingOptions } from './resuming';

const HEARTBEAT_MS = 1000;
const RETRY_MS = 1000;

export interface TopicConsumerOptions extends ResumingOptions {
  readonly kafka: Kafka;
  readonly settings: KafkaSettings;
  readonly groupId: string;
  readonly logger: Logger;
}

/**
 * Delivers one topic to the inbox. The inbox's offsets are the truth; those committed to Kafka only serve its lag
 * tools. Each topic has a consumer of its own, so that one that is stuck holds up no other.
 */
export class TopicConsumer {
  private readonly supervisor: Loop;
  private readonly searching: Loop;
  private readonly topicName: string;
  private readonly stuckPartitions = new Map<number, string>();
  private consumer: Consumer | undefined;
  private crash: Error | undefined;
  private isInGroup = false;
  private stream = '';
  private oldestEntry = 0;
  /** Offset work that kafkajs's events set off. A batch waits for it. */
  private housekeeping = Promise.resolve();

  constructor(private readonly options: TopicConsumerOptions) {
    this.topicName = options.admin.nameOf(options.topic.name);
    this.supervisor = new Loop(`reading ${this.topicName}`, () => this.keepRunning(), options.logger);
    const patienceMs = options.settings.sessionTimeoutMs;
    this.searching = new Loop(
      `looking for lost messages of ${this.topicName}`,
      () => this.recoverLost(),
      options.logger,
      patienceMs,
    );
  }

  get problems(): string[] {
    if (this.supervisor.problems.length > 0) return this.supervisor.problems;
    if (!this.isInGroup) return [`reading ${this.topicName}: not yet connected to Kafka`];
    return [...this.stuckPartitions].map(
      ([partition, cause]) => `reading ${this.topicName}, partition ${partition}: ${cause}`,
    );
  }

  start(): void {
    this.supervisor.start();
    this.searching.start();
  }

  async stop(): Promise<void> {
    await Promise.all([this.supervisor.stop(), this.searching.stop()]);
    await this.consumer?.disconnect();
    await this.housekeeping;
  }

  /** kafkajs gives up for good on some errors, so we restart it ourselves on all. */
  private async keepRunning(): Promise<boolean> {
    try {
      if (this.consumer === undefined) await this.connect();
      if (this.crash !== undefined) throw this.crash;
      return false;
    } catch (error) {
      const { consumer } = this;
      [this.consumer, this.crash, this.isInGroup] = [undefined, undefined, false];
      await consumer?.disconnect();
      throw error;
    }
  }

  /** A broker can lose what it has acknowledged. The oldest inbox entry then stays, while nothing else is wrong. */
  private async recoverLost(): Promise<boolean> {
    const { inbox, topic } = this.options;
    const before = this.oldestEntry;
    this.oldestEntry = this.problems.length === 0 && topic.writer !== 'retailer' ? await inbox.oldestEntry(topic) : 0;
    if (before !== 0 && before === this.oldestEntry) await inbox.recoverFromOutbox(topic);
    return false;
  }

  private async connect(): Promise<void> {
    const { kafka, admin, settings, groupId, topic } = this.options;
    admin.forget(topic);
    await admin.ensure(topic);
    const consumer = (this.consumer = kafka.consumer({
      groupId,
      allowAutoTopicCreation: false,
      sessionTimeout: settings.sessionTimeoutMs,
      heartbeatInterval: HEARTBEAT_MS,
      maxWaitTimeInMs: HEARTBEAT_MS,
      retry: { retries: 4, restartOnFailure: () => Promise.resolve(false) },
    }));
    const crashed = (error: unknown): void => {
      if (this.consumer !== consumer) return;
      this.crash = error instanceof Error ? error : new Error(messageOf(error));
      this.supervisor.wake();
    };
    const schedule = (work: () => Promise<void>): void => {
      this.housekeeping = this.housekeeping.then(work).catch(crashed);
    };

    consumer.on(consumer.events.CRASH, ({ payload }) => crashed(payload.error));
    consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
      schedule(async () => {
        this.stuckPartitions.clear();
        await this.seekToInbox(consumer, payload.memberAssignment[this.topicName] ?? []);
        this.isInGroup = true;
      });
    });
    consumer.on(consumer.events.END_BATCH_PROCESS, ({ payload: { batchSize, partition, firstOffset, lastOffset } }) => {
      if (batchSize === 0) {
        schedule(() => this.passTransactionMarkers(partition, Number(firstOffset), Number(lastOffset)));
      }
    });

    await consumer.connect();
    await consumer.subscribe({ topic: this.topicName, fromBeginning: true });
    await consumer.run({ eachBatchAutoResolve: false, eachBatch: (payload) => this.onBatch(consumer, payload) });
  }

  private async seekToInbox(consumer: Consumer, partitions: readonly number[]): Promise<void> {
    this.stream = await this.options.admin.streamOf(this.options.topic);
    for (const [partition, offset] of await findResumingOffsets(this.options, this.stream, partitions)) {
      if (partitions.includes(partition)) consumer.seek({ topic: this.topicName, partition, offset: String(offset) });
    }
  }

  private async offsetIn(partition: number): Promise<number> {
    return (await loadOffsets(this.options.database, this.stream)).get(partition) ?? -1;
  }

  /** A transactional producer leaves markers that no handler sees. Unless we pass them, we never look caught up. */
  private async passTransactionMarkers(partition: number, firstOffset: number, lastOffset: number): Promise<void> {
    if ((await this.offsetIn(partition)) !== firstOffset) return;
    await this.options.inbox.receive(this.options.topic, [], {
      stream: this.stream,
      partition,
      nextOffset: lastOffset + 1,
    });
  }

  private async onBatch(consumer: Consumer, payload: EachBatchPayload): Promise<void> {
    const { batch } = payload;
    // kafkajs sends none while a handler runs. One that fails means a rebalance, which it meets itself after the batch.
    const heartbeats = setInterval(() => void payload.heartbeat().catch(() => undefined), HEARTBEAT_MS);
    try {
      await this.housekeeping;
      if (payload.isStale()) return;
      if (await this.skipsMessages(batch)) {
        await this.seekToInbox(consumer, [batch.partition]);
        return;
      }
      await this.deliver(batch);
      payload.resolveOffset(batch.lastOffset());
      this.stuckPartitions.delete(batch.partition);
    } catch (error) {
      if (this.stuckPartitions.get(batch.partition) !== messageOf(error)) {
        this.options.logger.error(
          { err: error, topic: this.topicName, partition: batch.partition },
          'A batch failed, and will be tried again',
        );
      }
      this.stuckPartitions.set(batch.partition, messageOf(error));
      await sleep(RETRY_MS);
    } finally {
      clearInterval(heartbeats);
    }
  }

  private async skipsMessages(batch: Batch): Promise<boolean> {
    const { fetchedOffset } = batch as Batch & { fetchedOffset: string };
    return Number(fetchedOffset) > (await this.offsetIn(batch.partition));
  }

  private deliver(batch: Batch): Promise<void> {
    const { partition } = batch;
    const deliveries = batch.messages.map(({ offset, key, value, headers }) => ({
      partition,
      offset: Number(offset),
      key: key?.toString() ?? null,
      body: value?.toString() ?? '',
      traceparent: headers?.traceparent?.toString(),
    }));
    const cursor = { stream: this.stream, partition, nextOffset: Number(batch.lastOffset()) + 1 };
    return this.options.inbox.receive(this.options.topic, deliveries, cursor);
  }
}
