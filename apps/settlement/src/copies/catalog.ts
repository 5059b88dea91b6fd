import type { EventRecord, ProgramVersion } from '#contracts';
import type { Sql } from '#database';
import {
  ConflictError,
  groupBy,
  type IsoDate,
  type Program,
  type ProgramDocument,
  type Schedule,
  UNINTERRUPTED,
  withEvents,
} from '#domain';
import { found, versionOn } from '#service-kit';

interface Row extends ProgramVersion {
  readonly id: string;
  readonly cutOverOn: IsoDate | null;
  readonly schedule: Schedule | null;
}

/** All programs as one transaction sees them. It asks for no second connection, which might never come free. */
export class Catalog {
  private constructor(private readonly versions: ReadonlyMap<string, readonly [Row, ...Row[]]>) {}

  static async load(sql: Sql): Promise<Catalog> {
    const rows = await sql.rows<Row>(
      `SELECT p.*, c.date AS cut_over_on,
         (SELECT json_build_object('pauses', pauses, 'endsOn', ends_on) FROM schedules WHERE program_id = p.id) AS schedule
       FROM programs p LEFT JOIN cut_overs c ON c.program_id = p.id ORDER BY p.id, version`,
    );
    return new Catalog(groupBy(rows, ({ id }) => id));
  }

  get ids(): string[] {
    return [...this.versions.keys()];
  }

  /** The version in force on a day, or the newest. */
  programOn(programId: string, date?: IsoDate): ProgramDocument {
    return found(versionOn(this.rowsOf(programId), date), `program ${programId}`).document;
  }

  of({ programId, programVersion }: Pick<EventRecord, 'programId' | 'programVersion'>): Program {
    const row = this.rowsOf(programId).find(({ version }) => version === programVersion);
    return withEvents(found(row, `version ${programVersion} of program ${programId}`).document);
  }

  versionsOf(programId: string): ProgramDocument[] {
    return this.rowsOf(programId).map(({ document }) => document);
  }

  cutOverOf(programId: string): IsoDate | null {
    return this.rowsOf(programId)[0].cutOverOn;
  }

  assertHasCutOver(programId: string, today: IsoDate): void {
    const cutOverOn = this.cutOverOf(programId) ?? today;
    if (cutOverOn > today) {
      throw new ConflictError(`no money moves in ${programId} before its cut-over on ${cutOverOn}`);
    }
  }

  scheduleOf(programId: string): Schedule {
    return this.rowsOf(programId)[0].schedule ?? UNINTERRUPTED;
  }

  private rowsOf(programId: string): readonly [Row, ...Row[]] {
    return found(this.versions.get(programId), `program ${programId}`);
  }
}
