import { Injectable } from '@nestjs/common';
import { IsNull, MoreThan } from 'typeorm';
import type { Sql } from '#database';
import { apiKeyEntity, type StoredKey } from './api-key.entity';

@Injectable()
export class ApiKeyStore {
  findValid(sql: Sql, secretHash: Buffer, now: Date): Promise<StoredKey | null> {
    return sql.entities.findOneBy(apiKeyEntity, { secretHash, revokedAt: IsNull(), expiresAt: MoreThan(now) });
  }

  find(sql: Sql, id: string): Promise<StoredKey | null> {
    return sql.entities.findOneBy(apiKeyEntity, { id });
  }

  /** Oldest first. */
  list(sql: Sql): Promise<StoredKey[]> {
    return sql.entities.find(apiKeyEntity, { order: { createdAt: 'ASC' } });
  }

  async add(sql: Sql, key: StoredKey): Promise<void> {
    await sql.entities.insert(apiKeyEntity, key);
  }

  /** The time of the first revocation stays. */
  async revoke(sql: Sql, id: string, now: Date): Promise<StoredKey | null> {
    await sql.entities.update(apiKeyEntity, { id, revokedAt: IsNull() }, { revokedAt: now });
    return this.find(sql, id);
  }
}
