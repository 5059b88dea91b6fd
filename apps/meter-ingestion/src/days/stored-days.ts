import { packIntegers, unpackIntegers } from '#contracts';
import { byteaArray, type Sql, type Transaction } from '#database';
import { type Day, type DayReadings, MISSING } from '#domain';
import type { SourcedDay } from './merge-day';

/** Of one site, in one request. */
export const MOST_DAYS = 366;

export interface DayKey {
  readonly site: string;
  readonly day: Day;
}

export interface StoredDay extends DayKey, SourcedDay {
  readonly revision: number;
  /** Their values stay underneath, for the day on which the void is lifted. */
  readonly voidSlots: Uint8Array;
}

export const NO_SLOTS: Uint8Array = new Uint8Array();

/** The readings as everything downstream sees them. */
export function countingWh({ wh, voidSlots }: StoredDay): DayReadings {
  return voidSlots.length === 0 ? wh : wh.map((value, slot) => (voidSlots.includes(slot) ? MISSING : value));
}

type DayRow = Omit<StoredDay, 'wh' | 'sources'> & { place: number; wh: Buffer; sources: Buffer };

const byKeys = (table: string): string => `unnest($1::text[], $2::int[]) WITH ORDINALITY AS wanted (site, day, place)
  JOIN ${table} d ON d.supply_point = wanted.site AND d.date = date '1970-01-01' + wanted.day`;
const selectFrom = (table: string): string =>
  `SELECT wanted.*, d.revision, d.wh, d.sources, d.void_slots FROM ${byKeys(table)}`;

function keyColumns(keys: readonly DayKey[]): [string[], Day[]] {
  return [keys.map(({ site }) => site), keys.map(({ day }) => day)];
}

function toStoredDay({ site, day, revision, wh, sources, voidSlots }: DayRow): StoredDay {
  return { site, day, revision, wh: unpackIntegers(wh), sources: unpackIntegers(sources), voidSlots };
}

/** What is stored for each of `keys`, by its index. */
export async function loadDays(sql: Sql, keys: readonly DayKey[]): Promise<Map<number, StoredDay>> {
  const rows = await sql.rows<DayRow>(selectFrom('reading_days'), keyColumns(keys));
  return new Map(rows.map((row) => [row.place - 1, toStoredDay(row)]));
}

/** About `limit` days, in order of site, and all those of the last site. */
export async function loadDaysOfNextSites(sql: Sql, after: string, limit: number): Promise<StoredDay[]> {
  const rows = await sql.rows<DayRow>(
    `SELECT supply_point AS site, date - date '1970-01-01' AS day, revision, wh, sources, void_slots FROM reading_days
     WHERE supply_point > $1 AND supply_point <= (
       SELECT max(supply_point) FROM (SELECT supply_point FROM reading_days WHERE supply_point > $1 ORDER BY 1 LIMIT $2) next)
     ORDER BY supply_point, date`,
    [after, limit],
  );
  return rows.map(toStoredDay);
}

/** A day as it stands, and then as it stood before each replacement. */
export async function loadRevisions(sql: Sql, key: DayKey): Promise<StoredDay[]> {
  const query = `${selectFrom('reading_days')} UNION ALL ${selectFrom('replaced_days')} ORDER BY revision DESC`;
  return (await sql.rows<DayRow>(query, keyColumns([key]))).map(toStoredDay);
}

export async function archiveDays(tx: Transaction, keys: readonly DayKey[]): Promise<void> {
  if (keys.length > 0) {
    await tx.run(`INSERT INTO replaced_days SELECT d.* FROM ${byKeys('reading_days')}`, keyColumns(keys));
  }
}

export function saveDays(tx: Transaction, days: readonly StoredDay[]): Promise<void> {
  return tx.run(
    `INSERT INTO reading_days
     SELECT site, date '1970-01-01' + day, revision, wh, sources, void_slots
     FROM unnest($1::text[], $2::int[], $3::int[], $4::bytea[], $5::bytea[], $6::bytea[]) AS d (site, day, revision, wh, sources, void_slots)
     ON CONFLICT (supply_point, date) DO UPDATE
     SET (revision, wh, sources, void_slots) = (excluded.revision, excluded.wh, excluded.sources, excluded.void_slots)`,
    [
      ...keyColumns(days),
      days.map(({ revision }) => revision),
      byteaArray(days.map(({ wh }) => packIntegers(wh))),
      byteaArray(days.map(({ sources }) => packIntegers(sources))),
      byteaArray(days.map(({ voidSlots }) => voidSlots)),
    ],
  );
}
