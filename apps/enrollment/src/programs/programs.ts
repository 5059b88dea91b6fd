import { isDeepStrictEqual } from 'node:util';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { programPublished, type ProgramVersion } from '#contracts';
import { Database, type Sql, type Transaction } from '#database';
import type { Program } from '#domain';
import { Outbox } from '#messaging';
import { shippedPrograms } from '#programs';
import { Clock, found, refuseIfAny } from '#service-kit';
import { programEntity } from './program.entity';

/** Rewards already on record are kept by these, so no later version may change them. */
const FIXED_REWARD_RULES = ['period', 'unit'] as const;

@Injectable()
export class Programs implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Adds the shipped programs that are missing. One that is there may carry the retailer's own changes. */
  onModuleInit(): Promise<void> {
    return this.database.transaction(async (tx) => {
      await tx.lock('programs');
      for (const document of shippedPrograms) {
        if ((await find(tx, document.id)) === undefined) await this.store(tx, { version: 1, document });
      }
    });
  }

  list(): Promise<ProgramVersion[]> {
    return this.database.rows('SELECT DISTINCT ON (id) version, document FROM programs ORDER BY id, version DESC');
  }

  async get(id: string, version?: number): Promise<ProgramVersion> {
    return found(
      await find(this.database, id, version),
      version === undefined ? `program ${id}` : `version ${version} of program ${id}`,
    );
  }

  publish(document: Program): Promise<ProgramVersion> {
    return this.database.transaction(async (tx) => {
      await tx.lock('programs');
      const newest = await find(tx, document.id);
      if (newest === undefined) return this.store(tx, { version: 1, document });
      if (isDeepStrictEqual(newest.document, document)) return newest;

      const { reward } = newest.document;
      refuseIfAny(
        'conflict',
        FIXED_REWARD_RULES.filter((rule) => document.reward[rule] !== reward[rule]).map((rule) => ({
          place: `reward.${rule}`,
          reason: `stays "${reward[rule]}" in every version; a program with another needs an id of its own`,
        })),
      );
      return this.store(tx, { version: newest.version + 1, document });
    });
  }

  private async store(tx: Transaction, program: ProgramVersion): Promise<ProgramVersion> {
    await tx.entities.insert(programEntity, {
      ...program,
      id: program.document.id,
      publishedAt: await this.clock.now(tx),
    });
    await this.outbox.add(tx, [programPublished.of(program)]);
    return program;
  }
}

async function find(sql: Sql, id: string, version?: number): Promise<ProgramVersion | undefined> {
  const stored = await sql.entities.findOne(programEntity, {
    where: version === undefined ? { id } : { id, version },
    order: { version: 'DESC' },
  });
  return stored === null ? undefined : { version: stored.version, document: stored.document };
}
