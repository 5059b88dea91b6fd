import { Controller, Injectable } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import {
  awardsListed,
  BATCH_SIZES,
  type DataOf,
  demandRequested,
  demandSummed,
  type Outgoing,
  SHARD_COUNT,
} from '#contracts';
import { Database, insertRows, Transaction } from '#database';
import { CAMPAIGN, demandKwOf, inChunks, instantOf, type IsoDate, parseDay } from '#domain';
import { Follows, Outbox } from '#messaging';
import { Clock, Worker } from '#service-kit';
import { StatementPeriod } from '../closes/periods';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { CONTRACTS_PER_STEP } from '../ledger/ledger';
import { type DueAward, findDueAwards } from './due-awards';
import { daysOf } from './entrants';
import { AWARDS, changeList, type StoredList } from './lists';

const CAN_ADVANCE = `
  SELECT * FROM bonus_lists l
  WHERE stage = 'measuring' AND (SELECT status FROM closes WHERE id = l.close_id) = 'closed'
     OR stage = 'summing' AND (SELECT count(*) FROM demand_sums WHERE (program_id, list_id) = (l.program_id, l.id)) = ${SHARD_COUNT}`;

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
      const campaign = await StatementPeriod.load(tx, await Catalog.load(tx), programId, CAMPAIGN);

      if (targetKw !== null && list.stage === 'measuring') {
        await this.outbox.add(tx, [demandRequested.of({ programId, listId: list.id, ...daysOf(campaign) })]);
        await changeList(tx, list, { stage: 'summing' });
        return true;
      }

      const demand = targetKw === null ? null : await takeDemand(tx, list, targetKw, daysOf(campaign).from);
      const drawn = await changeList(tx, list, { stage: 'drawn', demand });
      await saveAwards(tx, list, await findDueAwards(tx, drawn, await this.clock.today(tx)));
      if (rules.rule === 'saving-days') await this.outbox.add(tx, await listForOffice(tx, list, rules.consent));
      return true;
    });
  }
}

/** With those that an earlier list has granted, and that turn out not to have been due. */
async function saveAwards(tx: Transaction, list: StoredList, due: readonly DueAward[]): Promise<void> {
  const { programId, bonusId, id: listId } = list;
  for (const awards of inChunks(due, CONTRACTS_PER_STEP)) {
    await insertRows(
      tx,
      'awards',
      awards.map((award) => ({ programId, listId, ...award, status: 'listed' })),
    );
  }
  await tx.run(
    `INSERT INTO awards SELECT program_id, $3, contract_id, a.customer_id, a.amount, payment, rank, kwh, days, 'granted-in-error'
     FROM granted_bonuses JOIN awards a USING (program_id, list_id, contract_id)
     WHERE program_id = $1 AND bonus_id = $2 AND NOT is_clawed_back ON CONFLICT DO NOTHING`,
    [programId, bonusId, listId],
  );
}

async function listForOffice(tx: Transaction, { programId, id }: StoredList, consent: string): Promise<Outgoing[]> {
  const listed = await tx.rows<DataOf<typeof awardsListed>['awards'][number]>(
    `SELECT contract_id, customer_id, amount FROM ${AWARDS} WHERE status = 'listed'`,
    [programId, id],
  );
  const parts = listed.length === 0 ? [[]] : [...inChunks(listed, BATCH_SIZES.awards)];
  return parts.map((awards) => awardsListed.of({ programId, listId: id, consent, count: listed.length, awards }));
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
