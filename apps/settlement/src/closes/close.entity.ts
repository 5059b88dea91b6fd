import { EntitySchema } from 'typeorm';
import type { Close } from '#contracts';

export interface StoredClose extends Pick<Close, 'id' | 'programId' | 'periods' | 'isImported' | 'status'> {
  /** Whether a later measurement still changes what these periods pay. */
  readonly takesCorrections: boolean;
  readonly requestedAt: Date;
}

export const closeEntity = new EntitySchema<StoredClose>({
  name: 'closes',
  columns: {
    id: { type: 'uuid', primary: true },
    programId: { type: 'text', name: 'program_id' },
    periods: { type: 'text', array: true },
    isImported: { type: 'boolean', name: 'is_imported' },
    takesCorrections: { type: 'boolean', name: 'takes_corrections' },
    status: { type: 'text' },
    requestedAt: { type: 'timestamptz', name: 'requested_at' },
  },
});
