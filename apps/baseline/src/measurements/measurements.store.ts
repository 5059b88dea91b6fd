import { Injectable } from '@nestjs/common';
import { byteaArray, type Sql, type Transaction } from '#database';
import { groupBy } from '#domain';
import { type Address, addressOf, type Block, blockOf, placeOf, toBits } from '#service-kit';
import { BySiteAndEvent, type SiteAndEvent } from './site-and-event';

export interface StoredMeasurement extends SiteAndEvent {
  readonly revision: number;
  readonly contractId: string;
  readonly workings: Buffer;
}

/** A row lists these as JSON, and has the workings themselves one after another. This is a stored format. */
type Entry = [place: number, revision: number, contractId: string, workingsBytes: number];

interface Row {
  readonly block: Block;
  readonly eventKey: number;
  readonly number: number;
  readonly entries: Buffer;
  readonly workings: Buffer;
}

/** Append-only. What is measured together of one block and event is a row, so a correction is a small one. */
@Injectable()
export class MeasurementsStore {
  /** At most one for each site and event. The caller holds the sites' shards. */
  async add(tx: Transaction, measurements: readonly StoredMeasurement[]): Promise<void> {
    if (measurements.length === 0) return;
    const rows = byBlockAndEvent(measurements);
    await tx.run(
      `INSERT INTO measurement_blocks (block, event_key, places, entries, workings)
       SELECT * FROM unnest($1::int[], $2::int[], $3::bit(256)[], $4::bytea[], $5::bytea[])`,
      [
        ...keysOf(rows),
        byteaArray(rows.map((row) => Buffer.from(JSON.stringify(row.map(toEntry))))),
        byteaArray(rows.map((row) => Buffer.concat(row.map(({ workings }) => workings)))),
      ],
    );
  }

  /** Every revision of these, oldest first. */
  async loadAll(sql: Sql, wanted: readonly SiteAndEvent[]): Promise<StoredMeasurement[]> {
    const rows = await sql.rows<Row>(
      `SELECT m.* FROM unnest($1::int[], $2::int[], $3::bit(256)[]) AS wanted (block, event_key, places), LATERAL (
         SELECT block, event_key, number, entries, workings FROM measurement_blocks
         WHERE (block, event_key) = (wanted.block, wanted.event_key) AND bit_count(places & wanted.places) > 0 OFFSET 0) m`,
      keysOf(byBlockAndEvent(wanted)),
    );
    if (rows.length === 0) return [];
    const asked = new BySiteAndEvent(wanted);
    return rows
      .sort((a, b) => a.number - b.number)
      .flatMap((row) => measurementsIn(row).filter((measurement) => asked.get(measurement) !== undefined));
  }

  async loadNewest(sql: Sql, wanted: readonly SiteAndEvent[]): Promise<BySiteAndEvent<StoredMeasurement>> {
    return new BySiteAndEvent(await this.loadAll(sql, wanted));
  }

  /** The events for which these sites' blocks have any, of a program and between two dates if those are given. */
  findEventKeys(
    sql: Sql,
    addresses: readonly Address[],
    within: Record<'programId' | 'firstDate' | 'lastDate', string | null>,
  ): Promise<number[]> {
    return sql.value(
      `SELECT ARRAY (
         SELECT DISTINCT key FROM measurement_blocks JOIN events e ON e.key = event_key
         WHERE block = ANY($1) AND coalesce(e.program_id = $2, true) AND coalesce(e.date BETWEEN $3 AND $4, true))`,
      [addresses.map(blockOf), within.programId, within.firstDate, within.lastDate],
    );
  }
}

function toEntry({ address, revision, contractId, workings }: StoredMeasurement): Entry {
  return [placeOf(address), revision, contractId, workings.length];
}

function measurementsIn({ block, eventKey, entries, workings: all }: Row): StoredMeasurement[] {
  let start = 0;
  return (JSON.parse(entries.toString()) as Entry[]).map(([place, revision, contractId, bytes]) => {
    const workings = all.subarray(start, (start += bytes));
    return { address: addressOf(block, place), eventKey, revision, contractId, workings };
  });
}

function byBlockAndEvent<Item extends SiteAndEvent>(items: readonly Item[]): [Item, ...Item[]][] {
  return [...groupBy(items, ({ eventKey }) => eventKey).values()].flatMap((ofEvent) => [
    ...groupBy(ofEvent, ({ address }) => blockOf(address)).values(),
  ]);
}

function keysOf(rows: readonly [SiteAndEvent, ...SiteAndEvent[]][]): [Block[], number[], string[]] {
  return [
    rows.map(([{ address }]) => blockOf(address)),
    rows.map(([{ eventKey }]) => eventKey),
    rows.map((row) => toBits(row.map(({ address }) => placeOf(address)))),
  ];
}
