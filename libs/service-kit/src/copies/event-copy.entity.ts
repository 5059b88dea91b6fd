import { EntitySchema } from 'typeorm';
import type { EventRecord } from '#contracts';

/** The record, with a column for each of its fields that queries join or filter on. */
export interface EventCopy extends Pick<
  EventRecord,
  'key' | 'programId' | 'id' | 'date' | 'firstRelevantDate' | 'period' | 'isImported' | 'isCancelled' | 'revision'
> {
  readonly endsAt: Date;
  readonly record: EventRecord;
}

export const eventCopyEntity = new EntitySchema<EventCopy>({
  name: 'events',
  columns: {
    key: { type: 'int', primary: true },
    programId: { type: 'text' },
    id: { type: 'text' },
    date: { type: 'date' },
    firstRelevantDate: { type: 'date' },
    endsAt: { type: 'timestamptz' },
    period: { type: 'text' },
    isImported: { type: 'boolean' },
    isCancelled: { type: 'boolean' },
    revision: { type: 'int' },
    record: { type: 'jsonb' },
  },
});
