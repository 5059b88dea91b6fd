import { Controller, Injectable, Module } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type EventRecord, programPublished, type ProgramVersion, topics } from '#contracts';
import { Database, insertRows, Transaction } from '#database';
import { type IsoDate, type Program, type ProgramDocument, withEvents } from '#domain';
import { Bus, Follows } from '#messaging';
import { found } from '../http/problem';
import { catchUpOn } from './catch-up';

export interface EventsVersion {
  readonly version: number;
  readonly document: Program;
}

/** A service's own copy of the program documents. A handler must not ask: the answer may wait for the bus. */
@Injectable()
export class ProgramCopies {
  private readonly versions = new Map<string, Program>();

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  /** The version in force on a day, or the newest, even if it was published a moment ago. */
  async inForce(programId: string, date?: IsoDate): Promise<EventsVersion> {
    await catchUpOn(this.bus, [topics.programs]);
    const { version, document } = found(versionOn(await this.find(programId), date), `program ${programId}`);
    return { version, document: withEvents(document) };
  }

  /** The newest version that has arrived. */
  async known(programId: string): Promise<ProgramDocument> {
    return (await this.awaitVersion(programId, `program ${programId}`, () => true)).document;
  }

  /** The version that an event was called under. */
  async of({ programId, programVersion }: Pick<EventRecord, 'programId' | 'programVersion'>): Promise<Program> {
    const what = `version ${programVersion} of program ${programId}`;
    const program =
      this.versions.get(what) ??
      withEvents((await this.awaitVersion(programId, what, ({ version }) => version === programVersion)).document);
    this.versions.set(what, program);
    return program;
  }

  private async awaitVersion(
    programId: string,
    what: string,
    fits: (held: ProgramVersion) => boolean,
  ): Promise<ProgramVersion> {
    const held = (await this.find(programId)).findLast(fits);
    if (held !== undefined) return held;
    // Whatever named it has overtaken it, so it must be on the bus.
    await catchUpOn(this.bus, [topics.programs]);
    return found((await this.find(programId)).findLast(fits), what);
  }

  private find(programId: string): Promise<ProgramVersion[]> {
    return this.database.rows('SELECT version, effective_on, document FROM programs WHERE id = $1 ORDER BY version', [
      programId,
    ]);
  }
}

/** The version in force on a day, or the newest. */
export function versionOn(
  oldestFirst: readonly ProgramVersion[],
  date: IsoDate | undefined,
): ProgramVersion | undefined {
  return oldestFirst.findLast(({ effectiveOn }) => effectiveOn === null || effectiveOn <= (date ?? effectiveOn));
}

@Controller()
class ProgramFollower {
  @Follows(programPublished)
  async keep(@Payload() programs: ProgramVersion[], @Ctx() tx: Transaction): Promise<void> {
    const rows = programs.map((program) => ({ id: program.document.id, ...program }));
    await insertRows(tx, 'programs', rows, 'ON CONFLICT DO NOTHING');
  }
}

@Module({ controllers: [ProgramFollower], providers: [ProgramCopies], exports: [ProgramCopies] })
export class ProgramCopiesModule {}
