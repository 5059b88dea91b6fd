import { formatMinute } from '#domain';
import type { Localized } from '#i18n';
import { topics } from './messages/topics';
import { APPS } from './services';

const PLATFORM: readonly string[] = [
  ...APPS,
  'automatic enrollment',
  'a trigger',
  'installation',
  'the clock',
  topics.contracts.name,
];

/** An actor reads `name (key ID)` or `name (person ID)`. A name can change; what is in the brackets cannot. */
export function identityOf(actor: string): string {
  return /\(((?:key|person) [^ ]+)\)$/.exec(actor)?.[1] ?? actor;
}

export const ADMIN_KEY_ACTOR = 'admin key';
export const TRIGGER_ACTOR = 'a trigger';

/** The person behind a key: its first maker. Where the admin key is trusted, it is how people get their keys. */
export function personOf({ by, makers = [] }: { by: string; makers?: string[] }, trustsAdminKey: boolean): string {
  const lineage = [identityOf(by), ...makers];
  return lineage.findLast((each) => !trustsAdminKey || each !== ADMIN_KEY_ACTOR) ?? ADMIN_KEY_ACTOR;
}

/** An actor as a sentence names them. */
export function nameOfActor(actor: string): Localized {
  if (actor === ADMIN_KEY_ACTOR) return { en: actor, ja: '管理者キー' };
  if (PLATFORM.includes(actor)) return { en: actor, ja: '自動処理' };
  if (/^member \S+$/.test(actor)) return { en: 'the member', ja: '参加者ご本人' };
  const name = actor.replace(/ \((?:key|person) [^ ]+\)$/, '');
  return { en: name, ja: name };
}

/** For a refusal that names the change which came first. */
export function whoAndWhen({ by, at }: { by: string; at: string }): { by: Localized; at: string } {
  return { by: nameOfActor(by), at: formatMinute(new Date(at)) };
}
