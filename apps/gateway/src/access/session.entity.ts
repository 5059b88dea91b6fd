import { EntitySchema } from 'typeorm';
import type { Role } from '#contracts';
import type { Caller } from './caller';

export interface StoredSession {
  readonly id: string;
  readonly secretHash: Buffer;
  readonly actor: string;
  readonly roles: Role[];
  readonly member: NonNullable<Caller['member']> | null;
  readonly keyId: string | null;
  readonly isLink: boolean;
  readonly createdAt: Date;
  readonly expiresAt: Date;
}

export const sessionEntity = new EntitySchema<StoredSession>({
  name: 'sessions',
  columns: {
    id: { type: 'uuid', primary: true, default: (): string => 'gen_random_uuid()' },
    secretHash: { type: 'bytea' },
    actor: { type: 'text' },
    roles: { type: 'text', array: true },
    member: { type: 'jsonb', nullable: true },
    keyId: { type: 'uuid', nullable: true },
    isLink: { type: 'boolean' },
    createdAt: { type: 'timestamptz', default: (): string => 'now()' },
    expiresAt: { type: 'timestamptz' },
  },
});
