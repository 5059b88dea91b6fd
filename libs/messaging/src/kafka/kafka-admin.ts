import { type Admin, ConfigResourceTypes, type Kafka, KafkaJSAggregateError } from 'kafkajs';
import type { Topic } from '#contracts';
import { DAY_MS } from '#domain';
import { Failure, messageOf } from '#runtime';
import type { KafkaSettings } from './kafka-settings';
import { phrase } from './phrases';

export interface OffsetRange {
  readonly partition: number;
  readonly low: number;
  readonly high: number;
}

export interface TopicShape {
  readonly partitions: number;
  /** Unset where the broker's default will do. */
  readonly replicas?: number;
  readonly config: Readonly<Record<string, string>>;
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

  /** Creates the topic, unless the cluster's operator already has. */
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

  /** A broker's own defaults might compact a topic or cap its size, and either would drop messages unread. */
  wantedShapeOf({ retentionDays }: Topic): TopicShape {
    const { partitions, replicationFactor: replicas, minInSyncReplicas } = this.settings;
    const config = {
      'cleanup.policy': 'delete',
      'retention.ms': String(retentionDays === 'forever' ? -1 : retentionDays * DAY_MS),
      'retention.bytes': '-1',
      ...(minInSyncReplicas !== undefined && { 'min.insync.replicas': String(minInSyncReplicas) }),
    };
    return { partitions, replicas, config };
  }

  async shapeOf(topic: Topic): Promise<Required<TopicShape>> {
    const name = this.nameOf(topic.name);
    const { topics } = await this.admin.fetchTopicMetadata({ topics: [name] });
    const { resources } = await this.admin.describeConfigs({
      resources: [{ type: ConfigResourceTypes.TOPIC, name }],
      includeSynonyms: false,
    });
    const partitions = topics.flatMap((each) => each.partitions);
    const entries = resources.flatMap(({ configEntries }) => configEntries);
    return {
      partitions: partitions.length,
      replicas: Math.min(...partitions.map(({ replicas }) => replicas.length)),
      config: Object.fromEntries(entries.map(({ configName, configValue }) => [configName, configValue])),
    };
  }

  private async create(topic: Topic): Promise<void> {
    await this.admin.connect();
    const name = this.nameOf(topic.name);
    if ((await this.admin.listTopics()).includes(name)) return;

    const { partitions: numPartitions, replicas: replicationFactor, config } = this.wantedShapeOf(topic);
    const configEntries = Object.entries(config).map(([name, value]) => ({ name, value }));
    await this.admin
      .createTopics({
        topics: [{ topic: name, numPartitions, replicationFactor, configEntries }],
        waitForLeaders: false,
      })
      .catch((error: unknown) => {
        const cause = error instanceof KafkaJSAggregateError ? error.errors[0] : error;
        throw new Failure(phrase('topic-not-created', { name, cause: messageOf(cause) }), { cause });
      });
  }
}
