import { EntitySchema } from 'typeorm';
import type { Trigger } from '#contracts';
import type { IsoDate } from '#domain';

export interface StoredTrigger extends Omit<Trigger, 'revision'> {
  /** The first day that it has not finished with. */
  readonly nextDate: IsoDate;
  readonly nextTryAt: Date;
}

export const triggerEntity = new EntitySchema<StoredTrigger>({
  name: 'triggers',
  columns: {
    programId: { type: 'text', primary: true },
    id: { type: 'text', primary: true },
    name: { type: 'text' },
    mode: { type: 'text' },
    rule: { type: 'jsonb' },
    tells: { type: 'text', array: true },
    history: { type: 'jsonb' },
    nextDate: { type: 'date' },
    nextTryAt: { type: 'timestamptz' },
  },
});
