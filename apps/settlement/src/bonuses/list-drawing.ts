import { Controller, Injectable } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { awardsListed, BATCH_SIZES, type DataOf, demandRequested, demandSummed, SHARD_COUNT } from '#contracts';
import { Database, insertRows, Transaction } from '#database';
import {
  CAMPAIGN,
  type Competitor,
  demandKwOf,
  type Entrant,
  inChunks,
  instantOf,
  type IsoDate,
  parseDay,
  type RankingRules,
  savingDaysAward,
  type SavingDaysRules,
  winnersOf,
} from '#domain';
import { Follows, Outbox } from '#messaging';
import { Clock, Worker } from '#service-kit';
import { StatementPeriod } from '../closes/periods';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { daysOf, pagesOfEntrants } from './entrants';
import { AWARDS, changeList, type StoredAward, type StoredList } from './lists';

const CAN_ADVANCE = `
  SELECT * FROM bonus_lists l
  WHERE stage = 'measuring' AND (SELECT status FROM closes WHERE id = l.close_id) = 'closed'
     OR stage = 'summing' AND (SELECT count(*) FROM demand_sums WHERE (program_id, list_id) = (l.program_id, l.id)) = ${SHARD_COUNT}`;

type Entrants = AsyncIterable<Entrant[]>;

@Controller()
export class DemandFollower {
  @Follows(demandSummed)
  keep(@Payload() sums: DataOf<typeof demandSummed>[], @Ctx() tx: Transaction): Promise<void> {
    return insertRows(tx, 'demand_sums', sums, 'ON CONFLICT DO NOTHING');
  }
}

/** Draws up a bonus list once all readings are measured and, where it matters, the combined demand is known. */
@Injectable()
export class ListDrawing extends Worker {
  readonly name = 'drawing bonus lists';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly outbox: Outbox,
    private readonly copies: Copies,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(CAN_ADVANCE);
  }

  override awaitsOthers(): Promise<boolean> {
    return this.database.exists(`SELECT FROM bonus_lists WHERE stage = 'summing'`);
  }

  work(): Promise<boolean> {
    return this.copies.whenFresh(async (tx) => {
      const list = await tx.row<StoredList>(`${CAN_ADVANCE} LIMIT 1 FOR UPDATE SKIP LOCKED`);
      if (list === undefined) return false;
      const { programId, rules, targetKw } = list;
      const catalog = await Catalog.load(tx);
      const campaign = await StatementPeriod.load(tx, catalog, programId, CAMPAIGN);

      if (targetKw !== null && list.stage === 'measuring') {
        await this.outbox.add(tx, [demandRequested.of({ programId, listId: list.id, ...daysOf(campaign) })]);
        await changeList(tx, list, { stage: 'summing' });
        return true;
      }

      const demand = targetKw === null ? null : await takeDemand(tx, list, targetKw, daysOf(campaign).from);
      const entrants = pagesOfEntrants(tx, catalog, campaign, await this.clock.today(tx));
      if (rules.rule === 'saving-days') await this.listSavers(tx, list, rules, entrants);
      else if (demand?.isWithinTarget ?? true) await listWinners(tx, list, rules, entrants);
      await changeList(tx, list, { stage: 'drawn', demand });
      return true;
    });
  }

  private async listSavers(
    tx: Transaction,
    list: StoredList,
    rules: SavingDaysRules,
    entrants: Entrants,
  ): Promise<void> {
    for await (const page of entrants) {
      const awards = page.flatMap((entrant) => {
        const { contractId, customerId, kwh } = entrant;
        const award = savingDaysAward(rules, entrant);
        return award === undefined ? [] : [{ contractId, customerId, kwh, rank: null, ...award }];
      });
      await saveAwards(tx, list, awards);
    }

    const listed = await tx.rows<DataOf<typeof awardsListed>['awards'][number]>(
      `SELECT contract_id, customer_id, amount FROM ${AWARDS} WHERE status = 'listed'`,
      [list.programId, list.id],
    );
    const whole = { programId: list.programId, listId: list.id, consent: rules.consent, count: listed.length };
    const parts = listed.length === 0 ? [[]] : [...inChunks(listed, BATCH_SIZES.awards)];
    await this.outbox.add(
      tx,
      parts.map((awards) => awardsListed.of({ ...whole, awards })),
    );
  }
}

/** Those who are ruled out give up their places. */
async function listWinners(tx: Transaction, list: StoredList, rules: RankingRules, entrants: Entrants): Promise<void> {
  const ruledOut = new Set(
    await tx.value<string[]>(
      'SELECT ARRAY (SELECT contract_id FROM rulings WHERE program_id = $1 AND bonus_id = $2 AND is_ruled_out)',
      [list.programId, list.bonusId],
    ),
  );
  const competitors: Competitor[] = [];
  for await (const page of entrants) {
    for (const { contractId, customerId, voltage, kwh } of page) {
      if (!ruledOut.has(contractId)) competitors.push({ contractId, customerId, voltage, kwh });
    }
  }
  await saveAwards(
    tx,
    list,
    winnersOf(rules, competitors).map((winner) => ({ ...winner, days: null })),
  );
}

function saveAwards(
  tx: Transaction,
  { programId, id }: StoredList,
  awards: readonly Omit<StoredAward, 'status'>[],
): Promise<void> {
  return insertRows(
    tx,
    'awards',
    awards.map((award) => ({ programId, listId: id, ...award, status: 'listed' })),
  );
}

async function takeDemand(
  tx: Transaction,
  list: StoredList,
  targetKw: string,
  from: IsoDate,
): Promise<StoredList['demand']> {
  const { slot, wh, missingReadings } = await tx.one<{ slot: number; wh: number; missingReadings: number }>(
    `WITH sums AS (DELETE FROM demand_sums WHERE program_id = $1 AND list_id = $2 RETURNING *)
     SELECT place - 1 AS slot, sum(wh)::bigint AS wh, (SELECT sum(missing_readings)::bigint FROM sums) AS missing_readings
     FROM sums, unnest(slots_wh) WITH ORDINALITY AS each (wh, place) GROUP BY place ORDER BY 2 DESC, 1 LIMIT 1`,
    [list.programId, list.id],
  );
  const peakKw = demandKwOf(wh);
  const peakAt = instantOf(parseDay(from), slot).toISOString();
  return { peakKw: peakKw.toFixed(), peakAt, missingReadings, isWithinTarget: peakKw.lessThanOrEqualTo(targetKw) };
}
