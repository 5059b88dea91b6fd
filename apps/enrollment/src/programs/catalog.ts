import type { ProgramState, ProgramVersion } from '#contracts';
import type { Sql } from '#database';
import { groupBy, type IsoDate, UNINTERRUPTED } from '#domain';
import { found, versionOn } from '#service-kit';
import { programEntity, programStateEntity } from './entities';

/** All programs, as they stood when it was loaded. There are few enough to hold at once. */
export class Catalog {
  private constructor(
    private readonly versions: ReadonlyMap<string, readonly ProgramVersion[]>,
    private readonly states: readonly ProgramState[],
  ) {}

  static async load(sql: Sql): Promise<Catalog> {
    const stored = await sql.entities.find(programEntity, { order: { id: 'ASC', version: 'ASC' } });
    const versions = stored.map(({ version, effectiveOn, document }) => ({ version, effectiveOn, document }));
    return new Catalog(
      groupBy(versions, ({ document }) => document.id),
      await sql.entities.find(programStateEntity),
    );
  }

  get ids(): string[] {
    return [...this.versions.keys()];
  }

  /** The version in force on a day, or the newest. */
  programOn(programId: string, date?: IsoDate): ProgramVersion {
    return found(versionOn(this.versions.get(programId) ?? [], date), `program ${programId}`);
  }

  version(programId: string, version: number): ProgramVersion {
    return found(this.versions.get(programId)?.[version - 1], `version ${version} of program ${programId}`);
  }

  stateOf(programId: string): ProgramState {
    const untouched = { programId, enrollsAutomatically: false, ...UNINTERRUPTED, history: [] };
    return this.states.find((state) => state.programId === programId) ?? untouched;
  }
}
