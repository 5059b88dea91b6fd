import { Injectable } from '@nestjs/common';
import { type EventRecord, supplyPointsOf, topics } from '#contracts';
import { Database, type Transaction } from '#database';
import { groupBy, joined } from '#domain';
import { Bus, Outbox, type WorkGuard } from '#messaging';
import { BLOCK_SITES, Clock, loadEvents, loadExpiry, loadSupplyPoints, ProgramCopies, Worker } from '#service-kit';
import { AppraisalsStore } from '../appraisals/appraisals.store';
import { MarkersStore } from '../closes/markers.store';
import { DueMeasurementsStore, type DueSite } from '../queue/due-measurements.store';
import { TotalsStore } from '../totals/totals.store';
import { announceMeasurements } from './announcements';
import { CalledSites } from './called-sites';
import { type DueCall, measureEvent } from './measure-event';
import { MeasurementsStore } from './measurements.store';
import { type ReadySite, sortByReadiness } from './readiness';
import { SiteHistoriesStore } from './site-histories.store';

const SITES_PER_STEP = 4000;

type ReadyCall = DueCall & ReadySite;
type SetAsideSite = DueSite & { readonly supplyPoint: string };

/** Measures the calls that are due, and records and announces those whose measurement differs from the last. */
@Injectable()
export class Measuring extends Worker {
  readonly name = 'measuring';
  private readonly guard: WorkGuard<SetAsideSite>;

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly due: DueMeasurementsStore,
    private readonly markers: MarkersStore,
    private readonly calledSites: CalledSites,
    private readonly histories: SiteHistoriesStore,
    private readonly measurements: MeasurementsStore,
    private readonly totals: TotalsStore,
    private readonly appraisals: AppraisalsStore,
    bus: Bus,
  ) {
    super();
    this.guard = bus.deadLetters.guard<SetAsideSite>({
      name: 'measurements',
      topic: topics.calls,
      closesHeldBy: (tx, calls) => due.concernOf(tx, calls),
      supplyPointsOf,
      putBack: (tx, calls) => due.putBack(tx, calls),
    });
  }

  async hasWork(): Promise<boolean> {
    return (await this.due.nextShard(this.database, await this.clock.now())) !== undefined;
  }

  async work(): Promise<boolean> {
    const now = await this.clock.now();
    return this.database.transaction(async (tx) => {
      const shard = await this.due.lockDueShard(tx, now);
      if (shard === undefined) return false;
      const sites = await this.due.take(tx, shard, now, SITES_PER_STEP);
      this.isBehind ||= sites.length >= BLOCK_SITES;
      const eventOf = await loadEvents(
        tx,
        sites.map(({ eventKey }) => eventKey),
      );
      const supplyPointAt = await loadSupplyPoints(tx, sites);
      await this.guard.runAs(
        tx,
        sites,
        async (some) => this.measureCalls(tx, shard, await this.loadReadyCalls(tx, shard, now, some, eventOf), eventOf),
        (site) => ({ ...site, supplyPoint: supplyPointAt(site.address) }),
      );
      return true;
    });
  }

  /** Those that are not ready go back to the queue. */
  private async loadReadyCalls(
    tx: Transaction,
    shard: number,
    now: Date,
    sites: readonly DueSite[],
    eventOf: (key: number) => EventRecord,
  ): Promise<ReadyCall[]> {
    const closing = await this.markers.findClosing(tx, shard);
    const ready = [];
    for (const [eventKey, sitesOfEvent] of groupBy(sites, (site) => site.eventKey)) {
      const record = eventOf(eventKey);
      const found = await sortByReadiness(tx, record, sitesOfEvent, { now, isClosing: closing.has(record.programId) });
      await this.due.putBack(tx, found.waiting, found.waitsUntil);
      ready.push(found.ready);
    }
    const callOf = await this.calledSites.load(tx, sites);
    // A call whose contract has not arrived yet is queued again when it does.
    const calls: ReadyCall[] = [];
    for (const site of joined(ready)) {
      const call = callOf(site);
      if (call !== undefined) calls.push(Object.assign(call, { causes: site.causes, hasLastSlot: site.hasLastSlot }));
    }
    return calls;
  }

  private async measureCalls(
    tx: Transaction,
    shard: number,
    calls: readonly ReadyCall[],
    eventOf: (key: number) => EventRecord,
  ): Promise<void> {
    if (calls.length === 0) return;
    const callsByEvent = groupBy(calls, ({ eventKey }) => eventKey);
    const siteOf = await this.histories.loadSites(tx, calls, eventOf, ({ hasLastSlot }) => hasLastSlot);
    const newest = await this.measurements.loadNewest(tx, calls);
    const inputs = { siteOf, lastOf: newest.get.bind(newest), hasExpired: await loadExpiry(tx) };
    const measured = [];
    for (const [eventKey, callsOfEvent] of callsByEvent) {
      const record = eventOf(eventKey);
      const program = await this.programs.of(record);
      const outcome = measureEvent(record, program, callsOfEvent, inputs);
      measured.push({
        eventKey,
        messages: announceMeasurements(shard, record, program, outcome.summaries),
        ...outcome,
      });
    }

    // Once for all events: history comes as many events with few sites each.
    const revisions = joined(measured.map((each) => each.revisions));
    const observations = measured.flatMap((each) => each.observations);
    const messages = measured.flatMap((each) => each.messages);
    await this.measurements.add(tx, revisions);
    await this.totals.addToSums(tx, shard, measured);
    await this.totals.saveObservations(tx, observations);
    const changed = measured.filter((each) => each.revisions.length + each.observations.length > 0);
    await this.appraisals.queue(
      tx,
      changed.map(({ eventKey }) => eventKey),
    );
    await this.outbox.add(tx, messages);
  }
}
