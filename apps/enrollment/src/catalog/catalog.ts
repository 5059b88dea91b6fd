import type { ProgramState, ProgramVersion } from '#contracts';
import type { Sql } from '#database';
import { endOfProgram, groupBy, type IsoDate, UNINTERRUPTED } from '#domain';
import { found, sharedPhrase, versionOn } from '#service-kit';
import { loadStates, loadVersions } from './programs.store';

/** All programs, as they stood when it was loaded. There are few enough to hold at once. */
export class Catalog {
  private constructor(
    private readonly versions: ReadonlyMap<string, readonly ProgramVersion[]>,
    private readonly states: readonly ProgramState[],
  ) {}

  static async load(sql: Sql): Promise<Catalog> {
    const versions = groupBy(await loadVersions(sql), ({ document }) => document.id);
    return new Catalog(versions, await loadStates(sql));
  }

  get ids(): string[] {
    return [...this.versions.keys()];
  }

  /** The version in force on a day, or the newest. */
  programOn(programId: string, date?: IsoDate): ProgramVersion {
    return found(versionOn(this.versions.get(programId) ?? [], date), () =>
      sharedPhrase('program-not-found', { programId }),
    );
  }

  version(programId: string, version: number): ProgramVersion {
    return found(this.versions.get(programId)?.[version - 1], () =>
      sharedPhrase('program-version-not-found', { version, programId }),
    );
  }

  /** The first day without the program, as it stands today. */
  endOf(programId: string, today: IsoDate): IsoDate | null {
    return endOfProgram(this.programOn(programId, today).document, this.stateOf(programId));
  }

  hasEnded(programId: string, today: IsoDate): boolean {
    const endsOn = this.endOf(programId, today);
    return endsOn !== null && endsOn <= today;
  }

  stateOf(programId: string): ProgramState {
    const untouched = { programId, enrollsAutomatically: false, isOffered: false, ...UNINTERRUPTED, history: [] };
    return this.states.find((state) => state.programId === programId) ?? untouched;
  }
}
