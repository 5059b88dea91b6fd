import { EntitySchema } from 'typeorm';
import type { ManualAdjustment } from '#contracts';
import { POSITION_COLUMN, type Positioned } from '../shared/pages.store';

export const adjustmentEntity = new EntitySchema<ManualAdjustment & Positioned>({
  name: 'adjustments',
  columns: {
    position: POSITION_COLUMN,
    programId: { type: 'text' },
    id: { type: 'text' },
    request: { type: 'jsonb' },
    total: { type: 'numeric' },
    status: { type: 'text' },
    history: { type: 'jsonb' },
  },
});
