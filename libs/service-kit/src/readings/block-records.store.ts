import type { Sql, Transaction } from '#database';
import { groupBy, joined } from '#domain';
import { type Address, type Block, blockOf, placeOf, toBits } from './addresses';

export interface BlockRecord {
  readonly address: Address;
  readonly revision: number;
}

interface RecordFormat<Item, Packed extends unknown[]> {
  /** A stored format: only ever add to its end. */
  readonly pack: (item: Item) => Packed;
  readonly unpack: (packed: Packed) => Item;
  /** Within a row. */
  readonly identityOf: (item: Item) => string | number;
  /** Such as its event, where a block has several rows. */
  readonly partOf?: (item: Item) => number;
}

/**
 * A copy of small facts about sites, in a table with a row for each `block` and `part`. Its `records` are a JSON list,
 * and its `places` have a bit for each site among them.
 */
export class BlockRecords<Item extends BlockRecord, Packed extends unknown[]> {
  constructor(
    private readonly table: string,
    private readonly format: RecordFormat<Item, Packed>,
  ) {}

  /**
   * The highest revision wins, so the order of arrival does not matter. The caller holds the sites' shards.
   * Resolves to what their rows held before.
   */
  async keep(tx: Transaction, items: readonly Item[]): Promise<Item[]> {
    if (items.length === 0) return [];
    const { pack, identityOf, partOf = (): number => 0 } = this.format;
    const rowOf = (item: Item): string => `${blockOf(item.address)} ${partOf(item)}`;
    const givenByRow = groupBy(items, rowOf);
    const firsts = [...givenByRow.values()].map(([first]) => first);
    const keys = [firsts.map(({ address }) => blockOf(address)), firsts.map(partOf)];
    const held = await this.select(
      tx,
      `SELECT records FROM unnest($1::int[], $2::int[]) AS wanted (block, part),
         LATERAL (SELECT records FROM ${this.table} WHERE (block, part) = (wanted.block, wanted.part) OFFSET 0) r`,
      keys,
    );

    const heldByRow = groupBy(held, rowOf);
    const rows = [...givenByRow].map(([row, given]) => {
      const newest = new Map(heldByRow.get(row)?.map((item) => [identityOf(item), item]));
      for (const item of given) {
        if (item.revision > (newest.get(identityOf(item))?.revision ?? 0)) newest.set(identityOf(item), item);
      }
      const kept = [...newest.values()];
      return { places: toBits(kept.map(({ address }) => placeOf(address))), records: JSON.stringify(kept.map(pack)) };
    });
    await tx.run(
      `INSERT INTO ${this.table} SELECT * FROM unnest($1::int[], $2::int[], $3::bit(256)[], string_to_array($4, E'\\n'))
       ON CONFLICT (block, part) DO UPDATE SET places = excluded.places, records = excluded.records`,
      [...keys, rows.map(({ places }) => places), rows.map(({ records }) => records).join('\n')],
    );
    return held;
  }

  /** Of some blocks, and of all their parts unless some are named. */
  load(sql: Sql, blocks: readonly Block[], parts?: readonly number[]): Promise<Item[]> {
    return this.select(
      sql,
      `SELECT records FROM ${this.table} WHERE block = ANY($1) AND ($2::int[] IS NULL OR part = ANY($2))`,
      [blocks, parts],
    );
  }

  /** Tells whether a site of these blocks has any, and unpacks none. */
  async loadPresence(sql: Sql, blocks: readonly Block[]): Promise<(address: Address) => boolean> {
    const rows = await sql.rows<{ block: Block; places: string }>(
      `SELECT block, bit_or(places) AS places FROM ${this.table} WHERE block = ANY($1) GROUP BY block`,
      [blocks],
    );
    const byBlock = new Map(rows.map(({ block, places }) => [block, places]));
    return (address) => byBlock.get(blockOf(address))?.[placeOf(address)] === '1';
  }

  private async select(sql: Sql, query: string, parameters: readonly unknown[]): Promise<Item[]> {
    const rows = await sql.rows<{ records: string }>(query, parameters);
    return joined(rows.map(({ records }) => (JSON.parse(records) as Packed[]).map(this.format.unpack)));
  }
}
