import { EntitySchema } from 'typeorm';
import type { PayoutBatch } from '#contracts';
import { POSITION_COLUMN, type Positioned } from '../shared/pages.store';

export interface StoredBatch extends Pick<PayoutBatch, 'id' | 'transferOn' | 'programId' | 'status' | 'history'> {
  /** From the first export, until a payee in it is erased. */
  readonly file: Buffer | null;
}

export const batchEntity = new EntitySchema<StoredBatch & Positioned>({
  name: 'payout_batches',
  columns: {
    position: POSITION_COLUMN,
    id: { type: 'text', unique: true },
    transferOn: { type: 'date' },
    programId: { type: 'text', nullable: true },
    status: { type: 'text' },
    file: { type: 'bytea', nullable: true },
    history: { type: 'jsonb' },
  },
});
