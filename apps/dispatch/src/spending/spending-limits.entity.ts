import { EntitySchema } from 'typeorm';
import type { SpendingLimits } from '#contracts';

export type StoredLimits = Omit<SpendingLimits, 'revision' | 'committed'>;

export const spendingLimitsEntity = new EntitySchema<StoredLimits>({
  name: 'spending_limits',
  columns: {
    programId: { type: 'text', primary: true },
    mostUnitPrice: { type: 'numeric', nullable: true },
    budget: { type: 'jsonb', nullable: true },
    history: { type: 'jsonb' },
  },
});
