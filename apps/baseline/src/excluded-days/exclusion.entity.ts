import { EntitySchema } from 'typeorm';
import type { Exclusion } from '#contracts';

export interface StoredExclusion extends Exclusion {
  readonly programId: string;
}

export const exclusionEntity = new EntitySchema<StoredExclusion>({
  name: 'excluded_days',
  columns: {
    programId: { type: 'text', primary: true },
    id: { type: 'text', primary: true },
    date: { type: 'date' },
    areas: { type: 'text', array: true, nullable: true },
    supplyPoints: { type: 'text', array: true, nullable: true },
    isLifted: { type: 'boolean' },
    history: { type: 'jsonb' },
  },
});
