import { Injectable } from '@nestjs/common';
import { awardsListed, BATCH_SIZES, demandRequested, type Outgoing } from '#contracts';
import { Database, type Transaction } from '#database';
import { CAMPAIGN, demandKwOf, inChunks, instantOf, type IsoDate, parseDay } from '#domain';
import { Outbox } from '#messaging';
import { Clock, Worker } from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { PeriodsStore } from '../periods/periods.store';
import { AwardsStore } from './awards.store';
import type { StoredList } from './bonus-list.entity';
import { BonusListsStore } from './bonus-lists.store';
import { DueAwards } from './due-awards';
import { daysOf } from './entrants';

/** Draws up a bonus list once all readings are measured and, where it matters, the combined demand is known. */
@Injectable()
export class ListDrawing extends Worker {
  readonly name = 'drawing bonus lists';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly outbox: Outbox,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly periods: PeriodsStore,
    private readonly lists: BonusListsStore,
    private readonly awards: AwardsStore,
    private readonly dueAwards: DueAwards,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.lists.canAnyAdvance(this.database);
  }

  override awaitsOthers(): Promise<boolean> {
    return this.lists.isAnySumming(this.database);
  }

  work(): Promise<boolean> {
    return this.copies.whenFresh(async (tx) => {
      const list = await this.lists.nextToAdvance(tx);
      if (list === undefined) return false;
      const { programId, rules, targetKw } = list;
      const days = daysOf(await this.periods.load(tx, await this.catalogs.load(tx), programId, CAMPAIGN));

      if (targetKw !== null && list.stage === 'measuring') {
        await this.outbox.add(tx, [demandRequested.of({ programId, listId: list.id, ...days })]);
        await this.lists.change(tx, list, { stage: 'summing' });
        return true;
      }

      const demand = targetKw === null ? null : await this.takeDemand(tx, list, targetKw, days.from);
      const drawn = await this.lists.change(tx, list, { stage: 'drawn', demand });
      await this.awards.add(tx, list, await this.dueAwards.find(tx, drawn, await this.clock.today(tx)));
      if (rules.rule === 'saving-days') await this.outbox.add(tx, await this.listForOffice(tx, list, rules.consent));
      return true;
    });
  }

  private async takeDemand(
    tx: Transaction,
    list: StoredList,
    targetKw: string,
    from: IsoDate,
  ): Promise<StoredList['demand']> {
    const { slot, wh, missingReadings } = await this.lists.takePeak(tx, list);
    const peakKw = demandKwOf(wh);
    const peakAt = instantOf(parseDay(from), slot).toISOString();
    return { peakKw: peakKw.toFixed(), peakAt, missingReadings, isWithinTarget: peakKw.lessThanOrEqualTo(targetKw) };
  }

  private async listForOffice(tx: Transaction, list: StoredList, consent: string): Promise<Outgoing[]> {
    const { programId, id: listId } = list;
    const listed = await this.awards.loadListed(tx, list);
    const parts = listed.length === 0 ? [[]] : [...inChunks(listed, BATCH_SIZES.awards)];
    return parts.map((awards) => awardsListed.of({ programId, listId, consent, count: listed.length, awards }));
  }
}
