import {
  at,
  CAMPAIGN,
  dayAfterStatementPeriod,
  formatDay,
  type IsoDate,
  looksAtOtherPeriods,
  type Period,
  type Program,
  withEvents,
} from '#domain';
import type { Catalog } from '../copies/catalog';

/** What one statement covers. */
export class StatementPeriod {
  /** The first day after it. */
  readonly endsOn: IsoDate;

  constructor(
    readonly catalog: Catalog,
    /** The newest version among its events. */
    readonly program: Program,
    readonly name: Period,
  ) {
    const byTerms = formatDay(at('period', () => dayAfterStatementPeriod(program, name)));
    const { endsOn } = catalog.scheduleOf(program.id);
    this.endsOn = name === CAMPAIGN && endsOn !== null && endsOn < byTerms ? endsOn : byTerms;
  }

  /** As a query's first two parameters. */
  get key(): [programId: string, period: Period] {
    return [this.program.id, this.name];
  }

  get cutOverOn(): IsoDate | null {
    return this.catalog.cutOverOf(this.program.id);
  }

  get isBeforeCutOver(): boolean {
    return this.endsOn <= (this.cutOverOn ?? '');
  }

  /** Whether any version has a bonus that spans periods. */
  get dependsOnOtherPeriods(): boolean {
    const versions = this.catalog.versionsOf(this.program.id).map(withEvents);
    return versions.some(({ bonuses }) => bonuses.some(looksAtOtherPeriods));
  }
}
