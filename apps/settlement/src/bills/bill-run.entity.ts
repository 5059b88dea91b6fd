import { EntitySchema } from 'typeorm';
import type { BillRun } from '#contracts';

/** A run is on record once it has ended. */
export const billRunEntity = new EntitySchema<{ id: string; summary: BillRun }>({
  name: 'bill_runs',
  columns: {
    id: { type: 'text', primary: true },
    summary: { type: 'jsonb' },
  },
});
