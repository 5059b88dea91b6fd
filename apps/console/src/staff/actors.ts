import type { Item } from '../api/client';
import { t } from '../words/language';
import { type Vocabulary, wordFor } from '../words/vocabulary';

export const SERVICES: Vocabulary<Item<'listDeadLetters'>['service']> = {
  enrollment: ['参加管理サービス', 'enrollment'],
  dispatch: ['要請サービス', 'dispatch'],
  'meter-ingestion': ['30分値取込みサービス', 'meter-ingestion'],
  baseline: ['算定サービス', 'baseline'],
  settlement: ['精算サービス', 'settlement'],
  notification: ['通知サービス', 'notification'],
};

/** Those that the platform has named. A key or a person of such a name differs by the id that follows it. */
const OF_PLATFORM: Vocabulary<string> = {
  ...SERVICES,
  'a trigger': ['自動発動ルール', 'a trigger'],
  'admin key': ['管理者キー', 'admin key'],
  'automatic enrollment': ['自動参加の処理', 'automatic enrollment'],
  gateway: ['ゲートウェイ', 'gateway'],
  installation: ['初期設定', 'installation'],
  'setsuden.bills.v1': ['請求の連携（Kafka）', 'setsuden.bills.v1'],
  'setsuden.contracts.v1': ['契約の連携（Kafka）', 'setsuden.contracts.v1'],
  'setsuden.readings.v1': ['30分値の連携（Kafka）', 'setsuden.readings.v1'],
  'the clock': ['期日による自動処理', 'the clock'],
};

const ID = / \(((?:key|person) [^ ]+)\)$/;

/** Without the id that tells two of one name apart. */
export function nameOfActor(actor: string): string {
  if (ID.test(actor)) return actor.replace(ID, '');
  const customerId = /^member (\S+)$/.exec(actor)?.[1];
  return customerId === undefined ? wordFor(OF_PLATFORM, actor) : t(`参加者 ${decodeURIComponent(customerId)}`, actor);
}

/** For a tooltip. */
export function idOfActor(actor: string): string | undefined {
  return ID.exec(actor)?.[1]?.replace(/^\w+/, (kind) => t(kind === 'key' ? 'キー' : '担当者', kind));
}

/** What to search the audit trail for, given a name as it is shown. */
export function actorNamed(name: string): string {
  const ofPlatform = Object.keys(OF_PLATFORM).find((actor) => wordFor(OF_PLATFORM, actor) === name);
  return (
    ofPlatform ?? name.replace(/^参加者 (.+)/, (_, customerId: string) => `member ${encodeURIComponent(customerId)}`)
  );
}

export function platformActors(): string[] {
  return Object.keys(OF_PLATFORM).map((actor) => wordFor(OF_PLATFORM, actor));
}
