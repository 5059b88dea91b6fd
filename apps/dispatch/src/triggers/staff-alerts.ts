import { type Outgoing, staffAlerted } from '#contracts';
import { dateOf, type Program } from '#domain';
import type { Phrase } from '#i18n';
import { hoursOf } from '../events/event-history';
import { phrase } from '../phrases';
import type { StoredDecision } from './decisions.store';
import type { StoredTrigger } from './trigger.entity';

/** Nothing is mailed of a quiet day, or of one that is over. */
export function alertsOf(trigger: StoredTrigger, program: Program, decision: StoredDecision, now: Date): Outgoing[] {
  const { programId, id, name, tells: recipients } = trigger;
  const { mode, eventId, date, reason } = decision;
  const subject = subjectOf(decision);
  if (subject === undefined || recipients.length === 0 || date < dateOf(now)) return [];
  const text = phrase('trigger-mail', { subject, program: program.name, name, reason });
  const page = eventId === null ? 'triggers' : mode === 'call' ? 'events' : 'drafts';
  const path = `/staff/${page}/${programId}/${eventId ?? id}`;
  return [staffAlerted.of({ programId, recipients, subject, text, path })];
}

function subjectOf({ outcome, mode, date, event }: StoredDecision): Phrase | undefined {
  if (outcome === 'fired' && event !== null) {
    return phrase(mode === 'call' ? 'trigger-has-called' : 'trigger-proposes', { date, hours: hoursOf(event) });
  }
  return ['blocked', 'no-data', 'missed'].includes(outcome) ? phrase('trigger-has-not-called', { date }) : undefined;
}
