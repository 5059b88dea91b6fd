import { Injectable } from '@nestjs/common';
import { type EventRecord, type ProgramVersion, topics } from '#contracts';
import { Database } from '#database';
import { type IsoDate, type Program, type ProgramDocument, withEvents } from '#domain';
import type { Phrase } from '#i18n';
import { Bus } from '#messaging';
import { found } from '../http/problem';
import { phrase } from '../phrases';
import { catchUpOn } from './catch-up';
import { findProgramVersions } from './program-copies.store';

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
    const { version, document } = found(
      versionOn(await this.find(programId), date),
      phrase('program-not-found', { programId }),
    );
    return { version, document: withEvents(document) };
  }

  /** The newest version that has arrived. */
  async known(programId: string): Promise<ProgramDocument> {
    return (await this.awaitVersion(programId, phrase('program-not-found', { programId }), () => true)).document;
  }

  /** The version that an event was called under. */
  async of({ programId, programVersion }: Pick<EventRecord, 'programId' | 'programVersion'>): Promise<Program> {
    const key = `${programId} ${programVersion}`;
    const known = this.versions.get(key);
    if (known !== undefined) return known;
    const missing = phrase('program-version-not-found', { programId, version: programVersion });
    const { document } = await this.awaitVersion(programId, missing, ({ version }) => version === programVersion);
    const program = withEvents(document);
    this.versions.set(key, program);
    return program;
  }

  private async awaitVersion(
    programId: string,
    missing: Phrase,
    fits: (held: ProgramVersion) => boolean,
  ): Promise<ProgramVersion> {
    const held = (await this.find(programId)).findLast(fits);
    if (held !== undefined) return held;
    // Whatever named it has overtaken it, so it must be on the bus.
    await catchUpOn(this.bus, [topics.programs]);
    return found((await this.find(programId)).findLast(fits), missing);
  }

  private find(programId: string): Promise<ProgramVersion[]> {
    return findProgramVersions(this.database, programId);
  }
}

/** The version in force on a day, or the newest. */
export function versionOn(
  oldestFirst: readonly ProgramVersion[],
  date: IsoDate | undefined,
): ProgramVersion | undefined {
  return oldestFirst.findLast(({ effectiveOn }) => effectiveOn === null || effectiveOn <= (date ?? effectiveOn));
}
