import { Injectable } from '@nestjs/common';
import type { EventRecord } from '#contracts';
import { Database, type Sql } from '#database';
import { addDays, effectOf, LIKE_DAYS, type LikeDays, parseEventTime, tryOnLikeDays } from '#domain';
import { Outbox } from '#messaging';
import { Clock, loadEvents, ProgramCopies, Worker } from '#service-kit';
import { InputsStore } from '../inputs/inputs.store';
import { CalledSites } from '../measurements/called-sites';
import { SiteHistoriesStore } from '../measurements/site-histories.store';
import { DueMeasurementsStore } from '../queue/due-measurements.store';
import { TotalsStore } from '../totals/totals.store';
import { AppraisalsStore } from './appraisals.store';
import { announceTotals } from './totals.announcer';

/** A block's sites have mostly one area, so a sample is drawn from several. */
const SITES_TO_DRAW_FROM = 4 * LIKE_DAYS.mostSites;

/** Once measuring rests, notes of each event that has changed what its value needs, so that a season is quick to read. */
@Injectable()
export class Appraising extends Worker {
  readonly name = 'appraising events';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly due: DueMeasurementsStore,
    private readonly inputs: InputsStore,
    private readonly calledSites: CalledSites,
    private readonly histories: SiteHistoriesStore,
    private readonly totals: TotalsStore,
    private readonly store: AppraisalsStore,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    const { database } = this;
    return (
      (await this.store.hasDue(database)) && (await this.due.nextShard(database, await this.clock.now())) === undefined
    );
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const eventKey = await this.store.takeDue(tx);
      if (eventKey === undefined) return false;
      const record = (await loadEvents(tx, [eventKey]))(eventKey);
      if (record.monthlyReward !== undefined) return true;

      const sums = await this.totals.sumsOf(tx, eventKey);
      const groups = record.controlGroup && (await this.totals.groupsOf(tx, eventKey));
      const appraisal = {
        sums: [...sums.rows],
        control: groups && effectOf(groups.called, groups.heldBack),
        likeDays: sums.sites('measured') === 0 ? null : await this.tryLikeDays(tx, record),
      };
      const revision = await this.store.save(tx, eventKey, appraisal);
      await this.outbox.add(tx, announceTotals({ record, revision, appraisal }));
      return true;
    });
  }

  private async tryLikeDays(sql: Sql, record: EventRecord): Promise<LikeDays | null> {
    const program = await this.programs.of(record);
    const blocks = await this.store.sampleBlocks(sql, record.key, SITES_TO_DRAW_FROM);
    const called = (await this.inputs.loadCalls(sql, blocks, [record.key])).filter(
      ({ isHeldBack, isWithdrawn, isAccepted }) =>
        !isHeldBack && !isWithdrawn && (isAccepted || !program.events.needsAcceptance),
    );
    const callOf = await this.calledSites.load(sql, called);
    const calls = called.flatMap((call) => callOf(call) ?? []);
    const further = { ...record, firstRelevantDate: addDays(record.firstRelevantDate, -LIKE_DAYS.withinDays) };
    const siteOf = await this.histories.loadSites(sql, calls, () => further);
    return tryOnLikeDays(program, { ...parseEventTime(record), direction: record.direction }, calls.map(siteOf));
  }
}
