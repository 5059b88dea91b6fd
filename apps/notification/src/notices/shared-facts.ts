import type { EventRecord, NoticeFacts } from '#contracts';
import { noticeDueAt, parseEventTime, type ProgramDocument, takesAcceptances } from '#domain';
import { type NewNotice, unitIn } from './notice';

/** What a notice takes from its event and its terms. It is kept with the words, since an amendment changes the event. */
export function sharedFactsOf(
  { kind, details }: NewNotice,
  terms: ProgramDocument,
  event: EventRecord | undefined,
): NoticeFacts {
  const unit = unitIn(details, terms);
  if (event === undefined || terms.kind !== 'demand-response') return details.amount === undefined ? {} : { unit };
  const { date, start, end, direction, unitPrice, revision: eventRevision } = event;
  const facts = { date, start, end, direction, unitPrice, unit, eventRevision };
  if (kind === 'result' || kind === 'cancellation') return facts;
  const { needsAcceptance } = terms.events;
  const due = kind === 'call' ? noticeDueAt(terms, parseEventTime(event)) : undefined;
  return {
    ...facts,
    noticeDueAt: due?.toISOString(),
    needsAcceptance,
    asksToAccept: takesAcceptances(terms) && details.isAccepted !== true,
  };
}
