import { EntitySchema } from 'typeorm';
import { type CalledEvent, type EventRecord, eventSchema } from '#contracts';
import { hasEnded, hasStarted, parseEventTime } from '#domain';

export interface StoredEvent
  extends EventRecord, Pick<CalledEvent, 'causeNote' | 'target' | 'calledSites' | 'history'> {
  readonly calledAt: Date;
}

export const eventEntity = new EntitySchema<StoredEvent>({
  name: 'events',
  columns: {
    key: { type: 'int', primary: true, generated: 'increment' },
    programId: { type: 'text', name: 'program_id' },
    programVersion: { type: 'int', name: 'program_version' },
    id: { type: 'text' },
    date: { type: 'date' },
    start: { type: 'text', name: 'start_time' },
    end: { type: 'text', name: 'end_time' },
    direction: { type: 'text' },
    unitPrice: { type: 'numeric', name: 'unit_price' },
    period: { type: 'text' },
    firstRelevantDate: { type: 'date', name: 'first_relevant_date' },
    cause: { type: 'text', nullable: true },
    causeNote: { type: 'text', name: 'cause_note', nullable: true },
    target: { type: 'jsonb' },
    controlGroup: { type: 'jsonb', name: 'control_group', nullable: true },
    isImported: { type: 'boolean', name: 'is_imported' },
    isCancelled: { type: 'boolean', name: 'is_cancelled' },
    revision: { type: 'int' },
    calledAt: { type: 'timestamptz', name: 'called_at' },
    calledSites: { type: 'int', name: 'called_sites' },
    history: { type: 'jsonb' },
  },
});

export function toCalledEvent(event: StoredEvent, now: Date): CalledEvent {
  const { causeNote, target, controlGroup, calledAt, calledSites, history } = event;
  const status = statusOf(event, now);
  return {
    ...eventSchema.parse(event),
    status,
    causeNote,
    target,
    controlGroup,
    calledAt: calledAt.toISOString(),
    calledSites,
    history,
  };
}

export function statusOf(event: StoredEvent, now: Date): CalledEvent['status'] {
  const time = parseEventTime(event);
  if (event.isCancelled) return 'cancelled';
  if (hasEnded(time, now)) return 'ended';
  return hasStarted(time, now) ? 'running' : 'called';
}
