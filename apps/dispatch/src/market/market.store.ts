import { Injectable } from '@nestjs/common';
import type { HistoryEntry, MarketLoad } from '#contracts';
import { insertRows, type Sql, type Transaction } from '#database';
import { type Day, formatDay, Market, type MarketDay, type MarketRevision } from '#domain';

export type Receipt = Omit<MarketLoad, 'id' | 'withdrawal'>;

const AS_LOAD = `receipt || jsonb_build_object('id', id, 'withdrawal', withdrawal) AS load`;

@Injectable()
export class MarketStore {
  /** So that a receipt's counts are against all loads before it. */
  lock(tx: Transaction): Promise<void> {
    return tx.lock('market');
  }

  /** Of one area, or of all. */
  async read(sql: Sql, days: Iterable<Day>, area: string | null = null): Promise<Market> {
    const revisions = await sql.rows<MarketRevision>(
      `SELECT series, area, date - date '1970-01-01' AS day, slots AS values, load_id, published_at
       FROM market_days JOIN market_loads ON id = load_id
       WHERE date = ANY($1) AND coalesce(area = $2, true) AND withdrawal IS NULL`,
      [[...new Set(days)].map(formatDay), area],
    );
    return Market.of(revisions);
  }

  async add(tx: Transaction, receipt: Receipt, days: readonly MarketDay[]): Promise<MarketLoad> {
    const load = await tx.value<MarketLoad>(
      `INSERT INTO market_loads (published_at, receipt) VALUES ($1, $2) RETURNING ${AS_LOAD}`,
      [receipt.publishedAt, JSON.stringify(receipt)],
    );
    const rows = days.map(({ series, area, day, values }) => ({
      series,
      area,
      date: formatDay(day),
      loadId: load.id,
      slots: values,
    }));
    await insertRows(tx, 'market_days', rows, 'ON CONFLICT DO NOTHING');
    return load;
  }

  async list(sql: Sql, after: string | undefined, limit: number): Promise<MarketLoad[]> {
    const rows = await sql.rows<{ load: MarketLoad }>(
      `SELECT ${AS_LOAD} FROM market_loads WHERE coalesce(id < $1::bigint, true) ORDER BY id DESC LIMIT $2`,
      [after, limit],
    );
    return rows.map(({ load }) => load);
  }

  async find(sql: Sql, id: number): Promise<MarketLoad | undefined> {
    return (await sql.row<{ load: MarketLoad }>(`SELECT ${AS_LOAD} FROM market_loads WHERE id = $1`, [id]))?.load;
  }

  withdraw(tx: Transaction, id: number, withdrawal: HistoryEntry): Promise<MarketLoad> {
    return tx.value(`UPDATE market_loads SET withdrawal = $2 WHERE id = $1 RETURNING ${AS_LOAD}`, [
      id,
      JSON.stringify(withdrawal),
    ]);
  }
}
