import { EntitySchema } from 'typeorm';
import type { CreditList } from '#contracts';
import { POSITION_COLUMN, type Positioned } from '../shared/pages.store';

export interface StoredCreditList extends CreditList {
  /** Of its rows, in whatever order. */
  readonly digest: string;
}

export const creditListEntity = new EntitySchema<StoredCreditList & Positioned>({
  name: 'credit_lists',
  columns: {
    position: POSITION_COLUMN,
    programId: { type: 'text' },
    id: { type: 'text' },
    digest: { type: 'text' },
    rows: { type: 'int' },
    total: { type: 'numeric' },
    status: { type: 'text' },
    history: { type: 'jsonb' },
  },
});
