import { randomUUID } from 'node:crypto';
import { EntitySchema, IsNull, MoreThan, type Repository } from 'typeorm';
import type { ApiKey, createApiKey, InputOf } from '#contracts';
import type { Database } from '#database';
import { DAY_MS, InputError } from '#domain';
import { found, hashSecret, isSameSecret } from '#service-kit';
import { type Caller, newSecret } from './caller';

const [USUAL_DAYS, MOST_DAYS] = [365, 731];

interface StoredKey extends Omit<ApiKey, 'createdAt' | 'expiresAt' | 'revokedAt'> {
  readonly secretHash: Buffer;
  readonly createdAt: Date;
  readonly expiresAt: Date;
  readonly revokedAt: Date | null;
}

export const apiKeyEntity = new EntitySchema<StoredKey>({
  name: 'api_keys',
  columns: {
    id: { type: 'uuid', primary: true },
    name: { type: 'text' },
    roles: { type: 'text', array: true },
    programIds: { type: 'text', array: true, name: 'program_ids', nullable: true },
    secretHash: { type: 'bytea', name: 'secret_hash' },
    createdBy: { type: 'text', name: 'created_by' },
    createdAt: { type: 'timestamptz', name: 'created_at' },
    expiresAt: { type: 'timestamptz', name: 'expires_at' },
    revokedAt: { type: 'timestamptz', name: 'revoked_at', nullable: true },
  },
});

/** Keys live in real time, even where the programs run on simulated time. */
export class ApiKeys {
  /** `adminKey` comes from the environment and is never stored, so changing it there revokes it. */
  constructor(
    private readonly database: Database,
    private readonly adminKey: string | undefined,
  ) {}

  private get keys(): Repository<StoredKey> {
    return this.database.entities.getRepository(apiKeyEntity);
  }

  async identify(secret: string): Promise<Caller | undefined> {
    if (this.adminKey !== undefined && isSameSecret(secret, this.adminKey)) {
      return { actor: 'admin key', roles: ['admin'] };
    }
    const isValid = { revokedAt: IsNull(), expiresAt: MoreThan(new Date()) };
    const key = await this.keys.findOneBy({ secretHash: hashSecret(secret), ...isValid });
    if (key === null) return undefined;
    return { actor: `${key.name} (key ${key.id})`, roles: key.roles, programIds: key.programIds, keyId: key.id };
  }

  async create(wanted: InputOf<typeof createApiKey>['body'], createdBy: string): Promise<ApiKey & { secret: string }> {
    const [createdAt, secret] = [new Date(), newSecret()];
    const inDays = (days: number): Date => new Date(createdAt.getTime() + days * DAY_MS);
    const expiresAt = new Date(wanted.expiresAt ?? inDays(USUAL_DAYS));
    if (expiresAt <= createdAt || expiresAt > inDays(MOST_DAYS)) {
      throw new InputError('must be within the next two years, in real time', 'expiresAt');
    }
    const made = { id: randomUUID(), secretHash: hashSecret(secret), createdBy, createdAt, revokedAt: null };
    const key = { ...wanted, ...made, expiresAt };
    await this.keys.insert(key);
    return { ...toApiKey(key), secret };
  }

  async list(): Promise<ApiKey[]> {
    return (await this.keys.find({ order: { createdAt: 'ASC' } })).map(toApiKey);
  }

  async revoke(id: string): Promise<ApiKey> {
    await this.keys.update({ id, revokedAt: IsNull() }, { revokedAt: new Date() });
    return toApiKey(found(await this.keys.findOneBy({ id }), `API key ${id}`));
  }
}

function toApiKey({ id, name, roles, programIds, createdBy, createdAt, expiresAt, revokedAt }: StoredKey): ApiKey {
  return {
    id,
    name,
    roles,
    programIds,
    createdBy,
    createdAt: createdAt.toISOString(),
    expiresAt: expiresAt.toISOString(),
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}
