import { Injectable } from '@nestjs/common';
import { ALL_SHARDS, type DataOf, type demandRequested, packedLength, unpackDay } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import type { Day, DayReadings } from '#domain';

export type DemandRequest = DataOf<typeof demandRequested>;

export interface DueSum {
  readonly shard: number;
  readonly request: DemandRequest;
}

interface DirectSales {
  readonly contracts: number;
  /** Of those contracts that have any reading on the day. */
  readonly days: readonly DayReadings[];
}

/** The queue of sums of the combined demand, and what they add up. */
@Injectable()
export class DemandStore {
  queue(tx: Transaction, requests: readonly DemandRequest[]): Promise<void> {
    const rows = requests.flatMap((request) => ALL_SHARDS.map((shard) => ({ shard, request })));
    return insertRows(tx, 'due_demand_sums', rows);
  }

  hasDue(sql: Sql): Promise<boolean> {
    return sql.exists('SELECT FROM due_demand_sums');
  }

  takeDue(tx: Transaction): Promise<DueSum | undefined> {
    return tx.row(
      `DELETE FROM due_demand_sums WHERE ctid = (SELECT ctid FROM due_demand_sums LIMIT 1 FOR UPDATE SKIP LOCKED) RETURNING *`,
    );
  }

  async directSalesOn(sql: Sql, shard: number, day: Day): Promise<DirectSales> {
    const { contracts, wh } = await sql.one<{ contracts: number; wh: Buffer }>(
      `SELECT count(*) AS contracts, coalesce(string_agg(packed_wh, ''), '') AS wh
       FROM contracts c LEFT JOIN reading_days d ON d.supply_point = c.supply_point AND d.date = date '1970-01-01' + $2::int
       WHERE c.shard = $1 AND c.direct_sale_days @> (date '1970-01-01' + $2::int)`,
      [shard, day],
    );
    const days: DayReadings[] = [];
    for (let start = 0; start < wh.length; start += packedLength(wh, start)) days.push(unpackDay(wh, start));
    return { contracts, days };
  }
}
