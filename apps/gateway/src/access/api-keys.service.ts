import { randomUUID } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import { ADMIN_KEY_ACTOR, identityOf, type ApiKey, type createApiKey, type InputOf } from '#contracts';
import { Database } from '#database';
import { DAY_MS, InputError } from '#domain';
import { found, hashSecret, isSameSecret, SETTINGS } from '#service-kit';
import { phrase } from '../phrases';
import type { Settings } from '../settings';
import type { StoredKey } from './api-key.entity';
import { ApiKeyStore } from './api-key.store';
import type { Caller } from './caller';
import { newSecret } from './secrets';

const [USUAL_DAYS, MOST_DAYS] = [365, 731];

/** Keys live in real time, even where the programs run on simulated time. */
@Injectable()
export class ApiKeysService {
  constructor(
    private readonly database: Database,
    private readonly keys: ApiKeyStore,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async identify(secret: string): Promise<Caller | undefined> {
    // It is never stored, so changing it in the environment revokes it.
    const adminKey = this.settings.SETSUDEN_ADMIN_KEY;
    if (adminKey !== undefined && isSameSecret(secret, adminKey)) return { actor: ADMIN_KEY_ACTOR, roles: ['admin'] };
    const key = await this.keys.findValid(this.database, hashSecret(secret), new Date());
    if (key === null) return undefined;
    return { actor: `${key.name} (key ${key.id})`, roles: key.roles, programIds: key.programIds, keyId: key.id };
  }

  /** Who made an actor's key, who made theirs, and so on, back to a person or the admin key. */
  async makersOf(actor: string): Promise<string[]> {
    const [, keyId] = /^key (.+)$/.exec(identityOf(actor)) ?? [];
    const key = keyId === undefined ? null : await this.keys.find(this.database, keyId);
    return key === null ? [] : [identityOf(key.createdBy), ...(await this.makersOf(key.createdBy))];
  }

  async create(
    wanted: InputOf<typeof createApiKey>['body'],
    origin: Pick<StoredKey, 'createdBy' | 'auditEntryId'>,
  ): Promise<ApiKey & { secret: string }> {
    const [createdAt, secret] = [new Date(), newSecret()];
    const inDays = (days: number): Date => new Date(createdAt.getTime() + days * DAY_MS);
    const expiresAt = new Date(wanted.expiresAt ?? inDays(USUAL_DAYS));
    if (expiresAt <= createdAt || expiresAt > inDays(MOST_DAYS)) {
      throw new InputError(phrase('key-expiry-out-of-range'), 'expiresAt');
    }
    const made = { id: randomUUID(), secretHash: hashSecret(secret), ...origin, createdAt, revokedAt: null };
    const key = { ...wanted, ...made, expiresAt };
    await this.keys.add(this.database, key);
    return { ...toApiKey(key), secret };
  }

  async list(): Promise<ApiKey[]> {
    return (await this.keys.list(this.database)).map(toApiKey);
  }

  async revoke(keyId: string): Promise<ApiKey> {
    const key = await this.keys.revoke(this.database, keyId, new Date());
    return toApiKey(found(key, phrase('api-key-not-found', { keyId })));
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
