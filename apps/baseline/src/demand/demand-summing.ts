import { Controller, Injectable } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { ALL_SHARDS, type DataOf, demandRequested, demandSummed, packedLength, unpackDay } from '#contracts';
import { Database, insertRows, Transaction } from '#database';
import { itemAt, MISSING, parseDay, SLOTS_PER_DAY, type DayReadings } from '#domain';
import { Follows, Outbox } from '#messaging';
import { Worker } from '#service-kit';

type Request = DataOf<typeof demandRequested>;

@Controller()
export class DemandFollower {
  @Follows(demandRequested)
  queue(@Payload() requests: Request[], @Ctx() tx: Transaction): Promise<void> {
    const rows = requests.flatMap((request) => ALL_SHARDS.map((shard) => ({ shard, request })));
    return insertRows(tx, 'due_demand_sums', rows);
  }
}

/** Adds up the use of every directly sold contract, member or not, slot by slot and a shard at a time. */
@Injectable()
export class DemandSumming extends Worker {
  readonly name = 'summing demand';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists('SELECT FROM due_demand_sums');
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      const due = await tx.row<{ shard: number; request: Request }>(
        `DELETE FROM due_demand_sums WHERE ctid = (SELECT ctid FROM due_demand_sums LIMIT 1 FOR UPDATE SKIP LOCKED) RETURNING *`,
      );
      if (due === undefined) return false;
      const { programId, listId } = due.request;
      const sums = await sumShard(tx, due.shard, due.request);
      await this.outbox.add(tx, [demandSummed.of({ programId, listId, shard: due.shard, ...sums })]);
      return true;
    });
  }
}

async function sumShard(
  tx: Transaction,
  shard: number,
  { from, through }: Request,
): Promise<{ slotsWh: number[]; missingReadings: number }> {
  const slotsWh: number[] = [];
  let missingReadings = 0;

  for (let day = parseDay(from); day <= parseDay(through); day += 1) {
    const { contracts, wh } = await tx.one<{ contracts: number; wh: Buffer }>(
      `SELECT count(*) AS contracts, coalesce(string_agg(packed_wh, ''), '') AS wh
       FROM contracts c LEFT JOIN reading_days d ON d.supply_point = c.supply_point AND d.date = date '1970-01-01' + $2::int
       WHERE c.shard = $1 AND c.direct_sale_days @> (date '1970-01-01' + $2::int)`,
      [shard, day],
    );

    const days: DayReadings[] = [];
    for (let start = 0; start < wh.length; start += packedLength(wh, start)) days.push(unpackDay(wh, start));
    for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) {
      const readings = days.map((each) => itemAt(each, slot)).filter((reading) => reading !== MISSING);
      slotsWh.push(readings.reduce((all, reading) => all + reading, 0));
      missingReadings += contracts - readings.length;
    }
  }
  return { slotsWh, missingReadings };
}
