import { EntitySchema } from 'typeorm';
import { type CalledEvent, eventChanged, type EventRecord, eventSchema } from '#contracts';

export interface StoredEvent extends EventRecord {
  readonly calledAt: Date;
  readonly calledSites: number;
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
    isImported: { type: 'boolean', name: 'is_imported' },
    revision: { type: 'int' },
    calledAt: { type: 'timestamptz', name: 'called_at' },
    calledSites: { type: 'int', name: 'called_sites' },
  },
});

export function toRecord(event: StoredEvent): EventRecord {
  return eventChanged.schema.parse(event);
}

export function toCalledEvent(event: StoredEvent): CalledEvent {
  return { ...eventSchema.parse(event), calledAt: event.calledAt.toISOString(), calledSites: event.calledSites };
}
