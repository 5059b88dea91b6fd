import { Injectable } from '@nestjs/common';
import type { EventRecord, MemberAccess, MonthlyProgress } from '#contracts';
import { Database } from '#database';
import { compareSoFar, explainComparison, formatDay, monthlyRewardOf, monthOf, ownDaysOf, policyOf } from '#domain';
import { Clock, findAddresses, isVisibleTo, ProgramCopies } from '#service-kit';
import { type CalledSite, CalledSites } from '../measurements/called-sites';
import { SiteHistoriesStore } from '../measurements/site-histories.store';
import { ProgressStore } from './progress.store';

/** How a site stands in the month that is running. It is worked out when asked for, and nothing is stored. */
@Injectable()
export class ProgressService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly calledSites: CalledSites,
    private readonly histories: SiteHistoriesStore,
    private readonly store: ProgressStore,
  ) {}

  async list(programId: string, supplyPoint: string, member?: MemberAccess): Promise<MonthlyProgress[]> {
    const { database } = this;
    await this.programs.known(programId);
    const address = (await findAddresses(database, [supplyPoint])).get(supplyPoint);
    if (address === undefined) return [];

    const items: MonthlyProgress[] = [];
    for (const record of await this.store.listRunning(database, programId, await this.clock.now())) {
      const wanted = { address, eventKey: record.key };
      const call = (await this.calledSites.load(database, [wanted]))(wanted);
      if (call && isVisibleTo(member, call.contractId, record.date)) {
        items.push(...(await this.progressOf(record, call)));
      }
    }
    return items;
  }

  private async progressOf(record: EventRecord, call: CalledSite): Promise<MonthlyProgress[]> {
    const { programId, id: eventId, date, monthlyReward = '' } = record;
    const [rule, month] = [monthlyRewardOf(await this.programs.of(record), monthlyReward), monthOf(date)];
    const { memberMonth } = call;
    const days = memberMonth && ownDaysOf(rule, month, memberMonth);
    if (!memberMonth || !days) return [];

    const siteOf = await this.histories.loadSites(this.database, [call], () => record);
    const soFar = compareSoFar(rule, month, siteOf(call), memberMonth);
    return [
      {
        programId,
        eventId,
        name: policyOf(rule).nameOf(rule),
        month,
        from: formatDay(days.firstDay),
        through: formatDay(days.endDay - 1),
        amount: rule.amount,
        unitPrice: rule.unitPrice,
        soFar: soFar && { ...explainComparison(rule, soFar, true), isOnTarget: soFar.parts > 0 },
      },
    ];
  }
}
