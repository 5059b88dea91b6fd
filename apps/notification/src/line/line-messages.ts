import type { messagingApi } from '@line/bot-sdk';
import type { Brand, Notice } from '#contracts';
import type { NoticeKind } from '#domain';
import type { Language } from '#i18n';
import { throughPortal } from '../branding/portal';
import { LINK_LABELS } from '../notices/link-labels';
import { MEMBERS_HOME } from '../notices/pages';
import type { LineMessage } from './line-api';

/** LINE's, in UTF-16 units. */
const LONGEST = { text: 5000, card: 160 };

/** These read alike for all members, once the line that names the site is left out. */
const SHARED_KINDS: readonly NoticeKind[] = [
  'call',
  'amendment',
  'cancellation',
  'reminder',
  'changed-terms',
  'program-end',
  'announcement',
];

const ACCEPTANCE = /^accept (\d{1,9}) (\d{1,9})$/;

export function isShared({ kind }: Notice): boolean {
  return SHARED_KINDS.includes(kind);
}

/** LINE counts them as one message. */
export function messagesOf(notice: Notice, eventKey: number | null, brand: Brand | undefined): LineMessage[] {
  const { subject, language, facts } = notice;
  const text = isShared(notice) ? withoutSite(notice) : notice.text.trim();
  const page = throughPortal(brand, isShared(notice) ? MEMBERS_HOME : notice.page);
  const actions: messagingApi.Action[] = [];
  if (facts.asksToAccept && eventKey !== null) actions.push(acceptButton(eventKey, facts.eventRevision ?? 1, language));
  if (page !== undefined) actions.push({ type: 'uri', label: LINK_LABELS.page[language], uri: page });
  return actions.length === 0
    ? [plain(`${subject}\n\n${text}`)]
    : [plain(text || subject), card(subject || text, actions)];
}

export function plain(text: string): LineMessage {
  return { type: 'text', text: cut(text, LONGEST.text) };
}

export function card(text: string, actions: messagingApi.Action[]): LineMessage {
  const short = cut(text, LONGEST.card);
  return { type: 'template', altText: short, template: { type: 'buttons', text: short, actions } };
}

/** It names no member, so one multicast serves 500. LINE tells who tapped. */
export function acceptButton(eventKey: number, revision: number, language: Language): messagingApi.Action {
  const label = LINK_LABELS.accept[language];
  return { type: 'postback', label, displayText: label, data: `accept ${eventKey} ${revision}` };
}

export function readAcceptance(data: string): { eventKey: number; revision: number } | undefined {
  const [, eventKey, revision] = ACCEPTANCE.exec(data) ?? [];
  return eventKey === undefined ? undefined : { eventKey: Number(eventKey), revision: Number(revision) };
}

function withoutSite({ text, supplyPoint }: Notice): string {
  const isOfSite = (line: string): boolean => line.endsWith(supplyPoint) && /^[^:：]{1,30}[:：]\s*\d+$/.test(line);
  return text
    .split('\n')
    .filter((line) => !isOfSite(line))
    .join('\n')
    .trim();
}

/** Never through a character. */
function cut(text: string, most: number): string {
  return text.length <= most ? text : `${text.slice(0, most - 1).replace(/\p{Cs}$/u, '')}…`;
}
