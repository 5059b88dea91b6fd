import type { Sql } from '#database';
import { CAMPAIGN, type Competitor, type IsoDate, savingDaysAward, winnersOf } from '#domain';
import { StatementPeriod } from '../closes/periods';
import { Catalog } from '../copies/catalog';
import { pagesOfEntrants } from './entrants';
import type { StoredAward, StoredList } from './lists';

export type DueAward = Omit<StoredAward, 'status'>;

/** Who earns a list's bonus, by all that is known now. One who has been granted it is tested as of that day. */
export async function findDueAwards(sql: Sql, list: StoredList, today: IsoDate): Promise<DueAward[]> {
  const { programId, bonusId, rules, demand } = list;
  if (demand?.isWithinTarget === false) return [];

  const ofBonus = 'program_id = $1 AND bonus_id = $2';
  const grants = await sql.rows<{ contractId: string; grantedOn: IsoDate }>(
    `SELECT contract_id, granted_on FROM granted_bonuses WHERE ${ofBonus} AND granted_on IS NOT NULL`,
    [programId, bonusId],
  );
  const grantDays = new Map(grants.map(({ contractId, grantedOn }) => [contractId, grantedOn]));
  const catalog = await Catalog.load(sql);
  const campaign = await StatementPeriod.load(sql, catalog, programId, CAMPAIGN);
  const pages = pagesOfEntrants(sql, catalog, campaign, (contractId) => grantDays.get(contractId) ?? today);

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
  const ruledOut = new Set(
    await sql.value<string[]>(`SELECT ARRAY (SELECT contract_id FROM rulings WHERE ${ofBonus} AND is_ruled_out)`, [
      programId,
      bonusId,
    ]),
  );
  const competitors: Competitor[] = [];
  for await (const page of pages) {
    for (const { contractId, customerId, voltage, kwh } of page) {
      if (!ruledOut.has(contractId)) competitors.push({ contractId, customerId, voltage, kwh });
    }
  }
  return winnersOf(rules, competitors).map((winner) => ({ ...winner, days: null }));
}
