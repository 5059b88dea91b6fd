import { EntitySchema } from 'typeorm';
import type { CalledEvent, EventRecord } from '#contracts';

export interface StoredEvent
  extends EventRecord, Pick<CalledEvent, 'causeNote' | 'target' | 'calledSites' | 'history'> {
  readonly calledAt: Date;
}

export const eventEntity = new EntitySchema<StoredEvent>({
  name: 'events',
  columns: {
    key: { type: 'int', primary: true, generated: 'increment' },
    programId: { type: 'text' },
    programVersion: { type: 'int' },
    id: { type: 'text' },
    date: { type: 'date' },
    start: { type: 'text', name: 'start_time' },
    end: { type: 'text', name: 'end_time' },
    direction: { type: 'text' },
    unitPrice: { type: 'numeric' },
    period: { type: 'text' },
    firstRelevantDate: { type: 'date' },
    cause: { type: 'text', nullable: true },
    causeNote: { type: 'text', nullable: true },
    target: { type: 'jsonb' },
    controlGroup: { type: 'jsonb', nullable: true },
    isImported: { type: 'boolean' },
    isCancelled: { type: 'boolean' },
    revision: { type: 'int' },
    calledAt: { type: 'timestamptz' },
    calledSites: { type: 'int' },
    history: { type: 'jsonb' },
  },
});
