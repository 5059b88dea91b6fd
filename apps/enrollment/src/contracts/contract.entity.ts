import { EntitySchema } from 'typeorm';
import type { SupplyContract } from '#domain';

export interface StoredContract extends SupplyContract {
  readonly revision: number;
}

export const contractEntity = new EntitySchema<StoredContract>({
  name: 'contracts',
  columns: {
    id: { type: 'text', primary: true },
    customerId: { type: 'text' },
    supplyPoint: { type: 'text' },
    startsOn: { type: 'date', nullable: true },
    endsOn: { type: 'date', nullable: true },
    isExporting: { type: 'boolean' },
    appliedOn: { type: 'date', nullable: true },
    earlierAppliedOn: { type: 'date', nullable: true },
    earlierParticipationOn: { type: 'date', nullable: true },
    facts: { type: 'jsonb' },
    changes: { type: 'jsonb' },
    revision: { type: 'int' },
  },
});
