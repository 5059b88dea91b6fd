import type { EventRecord } from '#contracts';
import type { Sql } from '#database';
import {
  at,
  CAMPAIGN,
  dayAfterStatementPeriod,
  formatDay,
  type IsoDate,
  type Period,
  type Program,
  withEvents,
} from '#domain';
import type { Catalog } from '../copies/catalog';
import { loadMeasurements, type MeasuredEvent, type Selection } from '../rewards/measurements';
import { type KnownReward, loadRewards } from '../rewards/rewards';

/** Whether event `e` is in statement period `$2` of program `$1`. A campaign's days before its cut-over are not. */
export const IS_IN_PERIOD = `e.program_id = $1 AND NOT e.is_imported AND (e.period = $2
  OR $2 = '${CAMPAIGN}' AND NOT EXISTS (SELECT FROM cut_overs WHERE program_id = $1 AND date > e.date))`;

/** What one statement covers. */
export class StatementPeriod {
  /** The first day after it. */
  readonly endsOn: IsoDate;

  constructor(
    private readonly catalog: Catalog,
    /** The newest version among its events. */
    readonly program: Program,
    readonly name: Period,
  ) {
    const byTerms = formatDay(at('period', () => dayAfterStatementPeriod(program, name)));
    const { endsOn } = catalog.scheduleOf(program.id);
    this.endsOn = name === CAMPAIGN && endsOn !== null && endsOn < byTerms ? endsOn : byTerms;
  }

  static async load(sql: Sql, catalog: Catalog, programId: string, name: Period): Promise<StatementPeriod> {
    const programVersion = await sql.value<number | null>(
      `SELECT max((record->>'programVersion')::int) FROM events e WHERE ${IS_IN_PERIOD}`,
      [programId, name],
    );
    const program =
      programVersion === null ? withEvents(catalog.programOn(programId)) : catalog.of({ programId, programVersion });
    return new StatementPeriod(catalog, program, name);
  }

  /** The parameters of `IS_IN_PERIOD`. */
  get key(): [programId: string, period: Period] {
    return [this.program.id, this.name];
  }

  termsOf(event: EventRecord): Program {
    return this.catalog.of(event);
  }

  get versions(): Program[] {
    return this.catalog.versionsOf(this.program.id).map(withEvents);
  }

  get cutOverOn(): IsoDate | null {
    return this.catalog.cutOverOf(this.program.id);
  }

  get isBeforeCutOver(): boolean {
    return this.endsOn <= (this.cutOverOn ?? '');
  }

  async loadRewards(
    sql: Sql,
    supplyPoints: readonly string[],
  ): Promise<{ measurements: MeasuredEvent[]; rewards: KnownReward[] }> {
    const isCampaign = this.name === CAMPAIGN;
    const selection: Selection = { programId: this.program.id, supplyPoints, period: isCampaign ? null : this.name };
    const firstDate = (isCampaign ? this.cutOverOn : null) ?? '';
    const measurements = (await loadMeasurements(sql, selection)).filter(
      ({ event }) => !event.isImported && event.date >= firstDate,
    );
    const rewards = await loadRewards(sql, this.catalog, selection, measurements);
    return { measurements, rewards: rewards.filter(({ isImported }) => !isImported) };
  }
}
