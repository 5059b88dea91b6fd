import { Injectable } from '@nestjs/common';
import { ALL_SHARDS, callsChanged, eventChanged, type EventRecord } from '#contracts';
import type { Transaction } from '#database';
import {
  addDays,
  comparisonIdOf,
  daysOfPeriod,
  daysReadFor,
  Decimal,
  formatDay,
  groupBy,
  type IsoDate,
  itemAt,
  memberMonthOf,
  monthlyRewardsIn,
  monthOf,
  parseDay,
  periodOf,
  runningDaysIn,
  withEvents,
} from '#domain';
import { Outbox } from '#messaging';
import { findProgramVersions, revise, versionOn } from '#service-kit';
import { EventsStore } from '../events/events.store';
import { SchedulesStore } from '../schedules/schedules.store';
import { announceSites } from './comparison-messages';
import { type Among, type ComparedSite, ComparisonsStore } from './comparisons.store';

const EVERY_SHARD: readonly Among[] = ALL_SHARDS.map((shard) => ({ shard }));

/**
 * Who is compared in each month, for each monthly reward. Unlike an event's sites, they follow the memberships both
 * ways, as nobody has to be told beforehand. The caller holds the events' lock.
 */
@Injectable()
export class ComparisonsService {
  constructor(
    private readonly outbox: Outbox,
    private readonly events: EventsStore,
    private readonly schedules: SchedulesStore,
    private readonly store: ComparisonsStore,
  ) {}

  /** Under the version in force on the month's first day, which it keeps. */
  async openMonth(tx: Transaction, programId: string, month: string): Promise<void> {
    await this.store.markOpened(tx, programId, month);
    const { startsOn, endsOn } = daysOfPeriod(month);
    const inForce = versionOn(await findProgramVersions(tx, programId), startsOn);
    if (inForce === undefined) return;
    const program = withEvents(inForce.document);
    const period = periodOf(program.reward, parseDay(startsOn));
    if (runningDaysIn(program, await this.schedules.of(tx, programId), month) === undefined) return;
    if (await this.events.wouldMixPeriod(tx, { programId, period, isImported: false })) return;

    for (const rule of monthlyRewardsIn(program, month)) {
      const comparison: EventRecord = {
        key: await this.store.nextKey(tx),
        programId,
        programVersion: inForce.version,
        id: comparisonIdOf(rule, month),
        monthlyReward: rule.id,
        period,
        firstRelevantDate: formatDay(itemAt(daysReadFor(rule, month), 0).firstDay),
        date: addDays(endsOn, -1),
        start: '00:00',
        end: '24:00',
        direction: 'down',
        unitPrice: new Decimal(rule.unitPrice ?? 0).toFixed(),
        cause: null,
        controlGroup: null,
        isImported: false,
        isCancelled: false,
        revision: 1,
      };
      await this.save(tx, comparison);
      await this.review(tx, comparison, EVERY_SHARD);
    }
  }

  /** However late a change to a contract or a membership is learnt. */
  async followContracts(tx: Transaction, contractIds: readonly string[]): Promise<void> {
    for (const comparison of await this.store.list(tx)) await this.review(tx, comparison, [{ contractIds }]);
  }

  /** A pause or an end begins no earlier than the day on which it is decided. */
  async followSchedule(tx: Transaction, programId: string, today: IsoDate): Promise<void> {
    const running = await this.store.list(tx, { programId, firstDate: today });
    for (const comparison of running) await this.review(tx, comparison, EVERY_SHARD);
  }

  /**
   * Leaves a period to the old system, whose history is being imported. Resolves to false where that is too late, as one
   * of its months has been compared here.
   */
  async giveUp(
    tx: Transaction,
    { programId, period }: Pick<EventRecord, 'programId' | 'period'>,
    today: IsoDate,
  ): Promise<boolean> {
    const standing = (await this.store.list(tx, { programId })).filter(
      (each) => each.period === period && !each.isCancelled,
    );
    if (standing.some(({ date }) => date < today)) return false;
    for (const each of standing) {
      const event = { ...each, isCancelled: true, revision: each.revision + 1 };
      await this.save(tx, event);
      // Baseline hears of an event only with its calls.
      await this.outbox.add(tx, [callsChanged.of({ shard: 0, event, calls: [] })]);
    }
    return true;
  }

  private async save(tx: Transaction, comparison: EventRecord): Promise<void> {
    await this.store.save(tx, comparison);
    await this.outbox.add(tx, [eventChanged.of(comparison)]);
  }

  private async review(tx: Transaction, comparison: EventRecord, parts: readonly Among[]): Promise<void> {
    const { programId, programVersion, date } = comparison;
    const month = monthOf(date);
    const { document } = itemAt(
      (await findProgramVersions(tx, programId)).filter(({ version }) => version === programVersion),
      0,
    );
    const running = runningDaysIn(withEvents(document), await this.schedules.of(tx, programId), month);

    for (const among of parts) {
      const bySite = groupBy(await this.store.loadMembers(tx, programId, month, among), (each) => each.supplyPoint);
      const held = new Map(
        (await this.store.loadSites(tx, comparison, [...bySite.keys()])).map((site) => [site.supplyPoint, site]),
      );

      const wanted = [...bySite].flatMap(([supplyPoint, contracts]): Omit<ComparedSite, 'revision'>[] => {
        for (const { contractId, days, states } of contracts) {
          if (days && running) {
            return [{ supplyPoint, contractId, memberMonth: memberMonthOf(month, running, { days, states }) }];
          }
        }
        // A change to the site's last tenant says nothing of its next.
        const former = contracts.find(({ contractId }) => contractId === held.get(supplyPoint)?.contractId);
        return former === undefined ? [] : [{ supplyPoint, contractId: former.contractId, memberMonth: null }];
      });
      const { changes } = revise(wanted, ({ supplyPoint }) => held.get(supplyPoint));
      await this.store.saveSites(tx, comparison, changes);
      await this.outbox.add(tx, announceSites(comparison, changes));
    }
  }
}
