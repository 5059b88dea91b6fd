import { EntitySchema } from 'typeorm';
import type { Membership } from './membership';

export const membershipEntity = new EntitySchema<Membership>({
  name: 'memberships',
  columns: {
    programId: { type: 'text', primary: true },
    contractId: { type: 'text', primary: true },
    supplyPoint: { type: 'text' },
    participations: { type: 'jsonb' },
    standing: { type: 'jsonb' },
    revision: { type: 'int' },
  },
});
