import type { Admin, Kafka } from 'kafkajs';
import type { Topic } from '#contracts';
import { DAY_MS } from '#domain';
import type { KafkaSettings } from './kafka-settings';

export interface OffsetRange {
  readonly partition: number;
  readonly low: number;
  readonly high: number;
}

/** The topics as the broker has them. */
export class KafkaAdmin {
  private readonly admin: Admin;
  private readonly ensured = new Map<Topic, Promise<void>>();

  constructor(
    kafka: Kafka,
    private readonly settings: KafkaSettings,
  ) {
    this.admin = kafka.admin();
  }

  nameOf(name: string): string {
    return `${this.settings.prefix}${name}`;
  }

  /** Creates the topic, with the broker's default replication, unless the cluster's operator already has. */
  ensure(topic: Topic): Promise<void> {
    const ensured =
      this.ensured.get(topic) ??
      this.create(topic).catch((error: unknown) => {
        this.ensured.delete(topic);
        throw error;
      });
    this.ensured.set(topic, ensured);
    return ensured;
  }

  /** For when the cluster may have lost the topic, or be another. */
  forget(topic: Topic): void {
    this.ensured.delete(topic);
  }

  /** The name under which offsets in the topic are kept. */
  async streamOf(topic: Topic): Promise<string> {
    await this.ensure(topic);
    return `${(await this.admin.describeCluster()).clusterId}/${this.nameOf(topic.name)}`;
  }

  async offsetRanges(topic: Topic): Promise<OffsetRange[]> {
    await this.ensure(topic);
    const offsets = await this.admin.fetchTopicOffsets(this.nameOf(topic.name));
    return offsets.map(({ partition, low, high }) => ({ partition, low: Number(low), high: Number(high) }));
  }

  disconnect(): Promise<void> {
    return this.admin.disconnect();
  }

  private async create({ name, retentionDays }: Topic): Promise<void> {
    await this.admin.connect();
    const topic = this.nameOf(name);
    if ((await this.admin.listTopics()).includes(topic)) return;

    const retentionMs = retentionDays === 'forever' ? -1 : retentionDays * DAY_MS;
    const configEntries = [{ name: 'retention.ms', value: String(retentionMs) }];
    await this.admin.createTopics({
      topics: [{ topic, numPartitions: this.settings.partitions, configEntries }],
      waitForLeaders: false,
    });
  }
}
