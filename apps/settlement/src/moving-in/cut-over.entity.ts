import { EntitySchema } from 'typeorm';
import type { CutOver } from '#contracts';

/** A program that has been here from its start has no row. */
export const cutOverEntity = new EntitySchema<CutOver>({
  name: 'cut_overs',
  columns: {
    programId: { type: 'text', primary: true },
    on: { type: 'date', name: 'date' },
    history: { type: 'jsonb' },
  },
});
