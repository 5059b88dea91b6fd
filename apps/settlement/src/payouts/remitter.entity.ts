import { EntitySchema } from 'typeorm';
import type { Remitter } from '#finance-files';

/** The retailer's own account. One row at most. */
export const remitterEntity = new EntitySchema<{ isOnly: boolean; account: Remitter }>({
  name: 'remitter',
  columns: {
    isOnly: { type: 'boolean', primary: true, default: true },
    account: { type: 'jsonb' },
  },
});
