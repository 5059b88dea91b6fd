import { Injectable } from '@nestjs/common';
import type { Sql } from '#database';
import { CAMPAIGN, type Competitor, type IsoDate, savingDaysAward, winnersOf } from '#domain';
import { CatalogStore } from '../copies/catalog.store';
import { PeriodsStore } from '../periods/periods.store';
import { AwardsStore, type DueAward } from './awards.store';
import type { StoredList } from './bonus-list.entity';
import { Entrants } from './entrants';
import { GrantsStore } from './grants.store';

@Injectable()
export class DueAwards {
  constructor(
    private readonly catalogs: CatalogStore,
    private readonly periods: PeriodsStore,
    private readonly entrants: Entrants,
    private readonly awards: AwardsStore,
    private readonly grants: GrantsStore,
  ) {}

  /** Who earns a list's bonus, by all that is known now. One who has been granted it is tested as of that day. */
  async find(sql: Sql, list: StoredList, today: IsoDate): Promise<DueAward[]> {
    const { programId, rules, demand } = list;
    if (demand?.isWithinTarget === false) return [];

    const grantDays = await this.grants.loadDays(sql, list);
    const campaign = await this.periods.load(sql, await this.catalogs.load(sql), programId, CAMPAIGN);
    const pages = this.entrants.inPages(sql, campaign, (contractId) => grantDays.get(contractId) ?? today);

    if (rules.rule === 'saving-days') {
      const awards: DueAward[] = [];
      for await (const page of pages) {
        for (const entrant of page) {
          const { contractId, customerId, kwh } = entrant;
          // A consent that is withdrawn after the grant does not undo it.
          const consents = grantDays.has(contractId) ? [rules.consent] : entrant.consents;
          const award = savingDaysAward(rules, { ...entrant, consents });
          if (award !== undefined) awards.push({ contractId, customerId, kwh, rank: null, ...award });
        }
      }
      return awards;
    }

    // Those who are ruled out give up their places.
    const ruledOut = await this.awards.loadRuledOut(sql, list);
    const competitors: Competitor[] = [];
    for await (const page of pages) {
      for (const { contractId, customerId, voltage, kwh } of page) {
        if (!ruledOut.has(contractId)) competitors.push({ contractId, customerId, voltage, kwh });
      }
    }
    return winnersOf(rules, competitors).map((winner) => ({ ...winner, days: null }));
  }
}
