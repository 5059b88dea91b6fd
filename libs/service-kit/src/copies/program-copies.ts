import { Controller, Injectable, Module } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type EventRecord, programPublished, type ProgramVersion, topics } from '#contracts';
import { Database, insertRows, Transaction } from '#database';
import type { Program } from '#domain';
import { Bus, Follows } from '#messaging';
import { found } from '../http/problem';
import { catchUpOn } from './catch-up';

/** A service's own copy of the program documents. A handler must not ask: the answer may wait for the bus. */
@Injectable()
export class ProgramCopies {
  private readonly versions = new Map<string, Program>();

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  /** The newest version, even if it was published a moment ago. */
  async newest(programId: string): Promise<ProgramVersion> {
    await catchUpOn(this.bus, [topics.programs]);
    return found(await this.find(programId), `program ${programId}`);
  }

  /** Any version, for what no version can change: that the program exists, its period and its unit. */
  async anyVersion(programId: string): Promise<Program> {
    return ((await this.find(programId)) ?? (await this.newest(programId))).document;
  }

  /** The version that an event was called under. */
  async of({ programId, programVersion }: Pick<EventRecord, 'programId' | 'programVersion'>): Promise<Program> {
    const key = `${programId} ${programVersion}`;
    const program = this.versions.get(key) ?? (await this.load(programId, programVersion));
    this.versions.set(key, program);
    return program;
  }

  private async load(programId: string, version: number): Promise<Program> {
    const held = await this.find(programId, version);
    if (held !== undefined) return held.document;
    // The event overtook its program, which must be on the bus: dispatch has read it there.
    await catchUpOn(this.bus, [topics.programs]);
    return found(await this.find(programId, version), `version ${version} of program ${programId}`).document;
  }

  private find(programId: string, version?: number): Promise<ProgramVersion | undefined> {
    return this.database.row(
      'SELECT version, document FROM programs WHERE id = $1 AND ($2::int IS NULL OR version = $2) ORDER BY version DESC LIMIT 1',
      [programId, version],
    );
  }
}

@Controller()
class ProgramFollower {
  @Follows(programPublished)
  async keep(@Payload() programs: ProgramVersion[], @Ctx() tx: Transaction): Promise<void> {
    const rows = programs.map(({ version, document }) => ({ id: document.id, version, document }));
    await insertRows(tx, 'programs', rows, 'ON CONFLICT DO NOTHING');
  }
}

@Module({ controllers: [ProgramFollower], providers: [ProgramCopies], exports: [ProgramCopies] })
export class ProgramCopiesModule {}
