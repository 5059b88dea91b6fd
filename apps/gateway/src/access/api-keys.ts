import { randomBytes, randomUUID } from 'node:crypto';
import { EntitySchema, IsNull, type Repository } from 'typeorm';
import type { ApiKey, Role } from '#contracts';
import type { Database } from '#database';
import { found, hashSecret, isSameSecret } from '#service-kit';

interface StoredKey extends Pick<ApiKey, 'id' | 'name' | 'roles'> {
  readonly secretHash: Buffer;
  readonly createdAt: Date;
  readonly revokedAt: Date | null;
}

export const apiKeyEntity = new EntitySchema<StoredKey>({
  name: 'api_keys',
  columns: {
    id: { type: 'uuid', primary: true },
    name: { type: 'text' },
    roles: { type: 'text', array: true },
    secretHash: { type: 'bytea', name: 'secret_hash' },
    createdAt: { type: 'timestamptz', name: 'created_at' },
    revokedAt: { type: 'timestamptz', name: 'revoked_at', nullable: true },
  },
});

/** Keys live in real time, even where the programs run on simulated time. */
export class ApiKeys {
  private readonly keys: Repository<StoredKey>;

  /** `adminKey` comes from the environment and is never stored, so changing it there revokes it. */
  constructor(
    database: Database,
    private readonly adminKey: string | undefined,
  ) {
    this.keys = database.entities.getRepository(apiKeyEntity);
  }

  async identify(secret: string): Promise<{ actor: string; roles: readonly Role[] } | undefined> {
    if (this.adminKey !== undefined && isSameSecret(secret, this.adminKey)) {
      return { actor: 'admin key', roles: ['admin'] };
    }
    const key = await this.keys.findOneBy({ secretHash: hashSecret(secret), revokedAt: IsNull() });
    return key === null ? undefined : { actor: `${key.name} (key ${key.id})`, roles: key.roles };
  }

  async create(name: string, roles: Role[]): Promise<ApiKey & { secret: string }> {
    const secret = `setsuden_${randomBytes(32).toString('base64url')}`;
    const key = {
      id: randomUUID(),
      name,
      roles,
      secretHash: hashSecret(secret),
      createdAt: new Date(),
      revokedAt: null,
    };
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

function toApiKey({ id, name, roles, createdAt, revokedAt }: StoredKey): ApiKey {
  return { id, name, roles, createdAt: createdAt.toISOString(), revokedAt: revokedAt?.toISOString() ?? null };
}
