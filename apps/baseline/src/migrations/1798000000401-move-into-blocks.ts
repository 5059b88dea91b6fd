import { createHash } from 'node:crypto';
import { unpackDay } from '#contracts';
import { type Sql, SqlMigration, type Transaction } from '#database';
import { areaOf, groupBy, type Measurement, SumChanges } from '#domain';
import {
  type AddressedSite,
  blockOf,
  blocksOf,
  type MarkedDay,
  MovingIntoBlocks,
  type RowOfDay,
  shardOfBlock,
  uniformMarks,
} from '#service-kit';
import { type CallCopy, CALLS, type ContractCopy, CONTRACTS } from '../inputs/inputs.store';
import { MeasurementsStore, type StoredMeasurement } from '../measurements/measurements.store';
import { packWorkings, unpackWorkings } from '../measurements/packed-workings';
import type { SiteAndEvent } from '../measurements/site-and-event';
import { TotalsStore } from '../totals/totals.store';
import { parseFirstReleaseWorkings } from './first-release-workings';

/** The old tables get new names, so that a process of release 0.1 cannot change them while they are moved. */
class CreateTablesOfBlocks1798000000401 extends SqlMigration {
  protected readonly sql = `
    ALTER TABLE reading_days RENAME TO days_to_move;
    ALTER TABLE contracts RENAME TO contracts_to_move;
    ALTER TABLE calls RENAME TO calls_to_move;
    ALTER TABLE measurements RENAME TO measurements_to_move;
    ALTER TABLE due_measurements RENAME TO due_to_move;
    ALTER TABLE event_sums RENAME TO sums_to_move;
    CREATE INDEX ON contracts_to_move (supply_point);

    -- The sums are made anew from the measurements, now by area, since each area has its own price.
    CREATE TABLE event_sums (
      event_key int,
      shard smallint,
      area text,
      figure text,
      slot smallint,
      parts_per_wh int,
      total numeric NOT NULL,
      CONSTRAINT event_sums_by_area PRIMARY KEY (event_key, shard, area, figure, slot, parts_per_wh)
    );
    DROP INDEX event_sums_missing;
    CREATE INDEX event_sums_missing ON event_sums (event_key) WHERE figure = 'missing-data' AND total > 0;

    CREATE TABLE contract_blocks (block int, part int, places bit(256) NOT NULL, records text NOT NULL, PRIMARY KEY (block, part));
    -- Its part is an event's key.
    CREATE TABLE call_blocks (LIKE contract_blocks, PRIMARY KEY (block, part));

    CREATE TABLE measurement_blocks (
      block int,
      event_key int,
      number bigint GENERATED ALWAYS AS IDENTITY,
      places bit(256) NOT NULL,
      entries bytea NOT NULL,
      workings bytea NOT NULL,
      PRIMARY KEY (block, event_key, number)
    );
    ALTER TABLE measurement_blocks ALTER entries SET STORAGE EXTERNAL, ALTER workings SET STORAGE EXTERNAL;

    CREATE TABLE due_blocks (
      block int,
      event_key int,
      cause text,
      due_at timestamptz NOT NULL,
      places bit(256) NOT NULL,
      PRIMARY KEY (block, event_key, cause)
    );
    CREATE INDEX due_blocks_by_time ON due_blocks (due_at, block);
  `;
}

/** The rows `r` of a table for the sites in `$1`, whose addresses are in `$2`. */
const rowsOf = (table: string, more = ''): string =>
  `unnest($1::text[], $2::int[]) AS s (site, address), LATERAL (SELECT * FROM ${table} WHERE supply_point = site ${more} OFFSET 0) r`;

class MoveIntoBlocks1798000000402 extends MovingIntoBlocks {
  protected readonly service = 'baseline';
  protected override readonly tablesOfSites = ['contracts_to_move', 'days_to_move', 'calls_to_move'];

  protected markDay({ packedWh, revision }: RowOfDay): MarkedDay {
    return { wh: unpackDay(packedWh), marks: uniformMarks(revision), changes: 0 };
  }

  protected override async moveOthers(tx: Transaction, sites: readonly AddressedSite[]): Promise<void> {
    const parameters = [sites.map(({ site }) => site), sites.map(({ address }) => address)];
    const blocks = blocksOf(sites.map(({ address }) => address));

    const contracts = await tx.rows<ContractCopy>(
      `SELECT address, revision, id, starts_on, is_exporting,
         to_json(ARRAY (SELECT json_build_object('startsOn', lower(days), 'endsOn', upper(days)) FROM unnest(direct_sale_days) days))
           AS direct_sale_days
       FROM ${rowsOf('contracts_to_move')}`,
      parameters,
    );
    await CONTRACTS.keep(tx, contracts);
    this.assertSame(checksumOf(contracts), checksumOf(await CONTRACTS.load(tx, blocks)));

    const calls = await tx.rows<CallCopy>(
      `SELECT address, revision, event_key, contract_id, is_accepted, is_held_back, is_withdrawn FROM ${rowsOf('calls_to_move')}`,
      parameters,
    );
    await CALLS.keep(tx, calls);
    this.assertSame(checksumOf(calls), checksumOf(await CALLS.load(tx, blocks)));

    const store = new MeasurementsStore();
    const rows = await tx.rows<Omit<StoredMeasurement, 'workings'> & { workings: string }>(
      `SELECT address, event_key, revision, contract_id, workings FROM ${rowsOf('measurements_to_move')} ORDER BY revision`,
      parameters,
    );
    const before = rows.map((row) => ({ ...row, workings: parseFirstReleaseWorkings(row.workings) }));
    const packed = before.map((row) => ({ ...row, workings: packWorkings(row.workings) }));
    for (const alike of groupBy(packed, ({ revision }) => revision).values()) await store.add(tx, alike);
    const after = (await store.loadAll(tx, packed)).map((row) => ({ ...row, workings: unpackWorkings(row.workings) }));
    this.assertSame(checksumOf(before), checksumOf(after));
    await addUp(tx, sites, before);

    await tx.run(
      `INSERT INTO due_blocks SELECT address / 256, event_key, cause, min(due_at), bit_or(B'1'::bit(256) >> address % 256)
       FROM ${rowsOf('due_to_move', 'AND shard = address / 16777216')}, unnest(causes) cause GROUP BY 1, 2, 3`,
      parameters,
    );
  }

  protected override async checkCounts(sql: Sql): Promise<void> {
    await super.checkCounts(sql);
    for (const [table, moved] of Object.entries({
      contracts_to_move: 'sum(json_array_length(records::json)) FROM contract_blocks',
      calls_to_move: 'sum(json_array_length(records::json)) FROM call_blocks',
      measurements_to_move: 'sum(bit_count(places))::bigint FROM measurement_blocks',
    })) {
      const [before, after] = [`SELECT count(*) FROM ${table}`, `SELECT coalesce((SELECT ${moved}), 0)`];
      this.assertSame(await sql.value(before), await sql.value(after));
    }
    const sumsIn = (table: string): Promise<object[]> =>
      sql.rows(
        `SELECT event_key, figure, slot, parts_per_wh, sum(total) FROM ${table} GROUP BY 1, 2, 3, 4 HAVING sum(total) <> 0`,
      );
    this.assertSame(checksumOf(await sumsIn('sums_to_move')), checksumOf(await sumsIn('event_sums')));
  }
}

/** `measurements` has every revision, oldest first. */
async function addUp(
  tx: Transaction,
  sites: readonly AddressedSite[],
  measurements: readonly (SiteAndEvent & { workings: Measurement | null })[],
): Promise<void> {
  const supplyPoints = new Map(sites.map(({ site, address }) => [address, site]));
  for (const [shard, ofShard] of groupBy(measurements, ({ address }) => shardOfBlock(blockOf(address)))) {
    const changes = [...groupBy(ofShard, ({ eventKey }) => eventKey)].map(([eventKey, ofEvent]) => {
      const sums = new SumChanges();
      for (const [address, workings] of new Map(ofEvent.map((each) => [each.address, each.workings]))) {
        sums.replace(areaOf(supplyPoints.get(address) ?? ''), null, workings);
      }
      return { eventKey, sums };
    });
    await new TotalsStore().addToSums(tx, shard, changes);
  }
}

/** In any order. */
function checksumOf(items: readonly object[]): string {
  const lines = items.map((item) => JSON.stringify(item)).sort();
  return createHash('sha1').update(lines.join()).digest('hex');
}

class DropMovedRows1798000000403 extends SqlMigration {
  protected readonly sql = `
    DROP TABLE days_to_move, contracts_to_move, calls_to_move, measurements_to_move, due_to_move, sums_to_move, moved_blocks;
  `;
}

export const MOVE_INTO_BLOCKS = [
  CreateTablesOfBlocks1798000000401,
  MoveIntoBlocks1798000000402,
  DropMovedRows1798000000403,
];
