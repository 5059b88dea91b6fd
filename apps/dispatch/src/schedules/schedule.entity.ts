import { EntitySchema } from 'typeorm';
import type { Schedule } from '#domain';

export interface StoredSchedule extends Schedule {
  readonly programId: string;
  readonly revision: number;
}

export const scheduleEntity = new EntitySchema<StoredSchedule>({
  name: 'schedules',
  columns: {
    programId: { type: 'text', primary: true },
    pauses: { type: 'jsonb' },
    endsOn: { type: 'date', nullable: true },
    revision: { type: 'int' },
  },
});
