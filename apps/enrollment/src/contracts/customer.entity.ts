import { EntitySchema } from 'typeorm';
import type { Customer } from '#domain';

export interface StoredCustomer extends Customer {
  readonly id: string;
  readonly name: string;
  readonly searchName: string;
  readonly phone: string | null;
  readonly address: string | null;
  readonly revision: number;
}

export const customerEntity = new EntitySchema<StoredCustomer>({
  name: 'customers',
  columns: {
    id: { type: 'text', primary: true },
    name: { type: 'text' },
    searchName: { type: 'text' },
    kind: { type: 'text' },
    emailHistory: { type: 'jsonb' },
    language: { type: 'text' },
    phone: { type: 'text', nullable: true },
    address: { type: 'text', nullable: true },
    hasBreachedTerms: { type: 'boolean' },
    revision: { type: 'int' },
  },
});
