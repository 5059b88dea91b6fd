import { type Topic, topics } from '#contracts';
import { joinWordings, type Phrase } from '#i18n';
import { Failure, type Logger, messageOf, phraseOf } from '#runtime';
import { KafkaAdmin, type TopicShape } from './kafka-admin';
import { createKafka } from './kafka-client';
import type { KafkaSettings } from './kafka-settings';
import { phrase } from './phrases';

export interface InstalledTopic {
  readonly name: string;
  /** Unset where the broker will not tell, as without the right to describe configs. */
  readonly shape?: Required<TopicShape>;
  readonly warning?: Phrase;
}

/** Creates every topic that is missing. One that exists is the operator's, and is never changed. */
export async function installTopics(settings: KafkaSettings, logger: Logger): Promise<InstalledTopic[]> {
  const admin = new KafkaAdmin(createKafka(settings, 'setsuden-migrate', logger), settings);
  const installed: InstalledTopic[] = [];
  try {
    for (const topic of Object.values(topics)) await admin.ensure(topic);
    for (const topic of Object.values(topics)) installed.push(await inspect(admin, topic));
    return installed;
  } catch (cause) {
    throw new Failure(
      phrase('kafka-failed', { brokers: settings.brokers.join(), cause: phraseOf(cause) ?? messageOf(cause) }),
      { cause },
    );
  } finally {
    await admin.disconnect();
  }
}

async function inspect(admin: KafkaAdmin, topic: Topic): Promise<InstalledTopic> {
  const name = admin.nameOf(topic.name);
  try {
    const shape = await admin.shapeOf(topic);
    const differences = compare(shape, admin.wantedShapeOf(topic));
    if (differences.length === 0) return { name, shape };
    const warning = phrase('topic-differs', { name, differences: joinWordings(differences, { en: '; ', ja: '、' }) });
    return { name, shape, warning };
  } catch (error) {
    return { name, warning: phrase('topic-settings-unreadable', { name, cause: messageOf(error) }) };
  }
}

function compare(found: TopicShape, wanted: TopicShape): Phrase[] {
  const flatten = ({ config, ...counts }: TopicShape): Record<string, string | number | undefined> => ({
    ...counts,
    ...config,
  });
  const actual = flatten(found);
  return Object.entries(flatten(wanted))
    .filter(([name, value]) => value !== undefined && value !== actual[name])
    .map(([setting, value]) =>
      phrase('topic-setting-differs', { setting, actual: String(actual[setting]), wanted: String(value) }),
    );
}
