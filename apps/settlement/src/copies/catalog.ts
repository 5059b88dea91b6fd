import type { ApprovalRule, EventRecord, ProgramVersion } from '#contracts';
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
import { found, sharedPhrase, versionOn } from '#service-kit';
import { phrase } from './phrases';

type RuleInForce = Pick<ApprovalRule, 'trustsAdminKey'> & { readonly restatementsAbove: string };

export interface CatalogRow extends ProgramVersion {
  readonly id: string;
  readonly cutOverOn: IsoDate | null;
  readonly schedule: Schedule | null;
  readonly approvalRule: RuleInForce | null;
}

/** All programs as one transaction sees them. It asks for no second connection, which might never come free. */
export class Catalog {
  private readonly versions: ReadonlyMap<string, readonly [CatalogRow, ...CatalogRow[]]>;

  constructor(oldestFirst: readonly CatalogRow[]) {
    this.versions = groupBy(oldestFirst, ({ id }) => id);
  }

  get ids(): string[] {
    return [...this.versions.keys()];
  }

  get hasJoiningBonusBeyondContracts(): boolean {
    return [...this.versions.values()]
      .flatMap((rows) => rows.flatMap(({ document }) => ('bonuses' in document ? document.bonuses : [])))
      .some((bonus) => bonus.rule === 'joining' && (bonus.oncePer ?? 'contract') !== 'contract');
  }

  /** The version in force on a day, or the newest. */
  programOn(programId: string, date?: IsoDate): ProgramDocument {
    return found(versionOn(this.rowsOf(programId), date), () => sharedPhrase('program-not-found', { programId }))
      .document;
  }

  of({ programId, programVersion: version }: Pick<EventRecord, 'programId' | 'programVersion'>): Program {
    const row = this.rowsOf(programId).find((each) => each.version === version);
    return withEvents(found(row, () => sharedPhrase('program-version-not-found', { programId, version })).document);
  }

  versionsOf(programId: string): ProgramDocument[] {
    return this.rowsOf(programId).map(({ document }) => document);
  }

  cutOverOf(programId: string): IsoDate | null {
    return this.rowsOf(programId)[0].cutOverOn;
  }

  assertHasCutOver(programId: string, today: IsoDate): void {
    const cutOverOn = this.cutOverOf(programId) ?? today;
    if (cutOverOn > today) throw new ConflictError(phrase('before-cut-over', { programId, cutOverOn }));
  }

  approvalRuleOf(programId: string): RuleInForce | null {
    return this.rowsOf(programId)[0].approvalRule;
  }

  scheduleOf(programId: string): Schedule {
    return this.rowsOf(programId)[0].schedule ?? UNINTERRUPTED;
  }

  private rowsOf(programId: string): readonly [CatalogRow, ...CatalogRow[]] {
    return found(this.versions.get(programId), () => sharedPhrase('program-not-found', { programId }));
  }
}
