import { EntitySchema } from 'typeorm';
import type { OpeningLoad } from '#contracts';

export interface StoredLoad {
  readonly programId: string;
  readonly id: string;
  /** Of its rows, to tell a retry from another load under the same id. */
  readonly digest: string;
  readonly receipt: OpeningLoad;
}

export const openingLoadEntity = new EntitySchema<StoredLoad>({
  name: 'opening_loads',
  columns: {
    programId: { type: 'text', primary: true },
    id: { type: 'text', primary: true },
    digest: { type: 'text' },
    receipt: { type: 'jsonb' },
  },
});
