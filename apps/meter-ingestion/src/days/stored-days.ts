import { packIntegers, unpackIntegers } from '#contracts';
import { byteaArray, type Transaction } from '#database';
import type { Day } from '#domain';
import type { SourcedDay } from './merge-day';

export interface DayKey {
  readonly site: string;
  readonly day: Day;
}

export interface StoredDay extends DayKey, SourcedDay {
  readonly revision: number;
}

const BY_KEYS = `unnest($1::text[], $2::int[]) WITH ORDINALITY AS wanted (site, day, place)
  JOIN reading_days d ON d.supply_point = wanted.site AND d.date = date '1970-01-01' + wanted.day`;

function keyColumns(keys: readonly DayKey[]): [string[], Day[]] {
  return [keys.map(({ site }) => site), keys.map(({ day }) => day)];
}

/** What is stored for each of `keys`, by its index. */
export async function loadDays(tx: Transaction, keys: readonly DayKey[]): Promise<Map<number, StoredDay>> {
  const rows = await tx.rows<DayKey & { place: number; revision: number; wh: Buffer; sources: Buffer }>(
    `SELECT wanted.*, d.revision, d.wh, d.sources FROM ${BY_KEYS}`,
    keyColumns(keys),
  );
  return new Map(
    rows.map(({ place, wh, sources, ...row }) => [
      place - 1,
      { ...row, wh: unpackIntegers(wh), sources: unpackIntegers(sources) },
    ]),
  );
}

export async function archiveDays(tx: Transaction, keys: readonly DayKey[]): Promise<void> {
  if (keys.length > 0) await tx.run(`INSERT INTO replaced_days SELECT d.* FROM ${BY_KEYS}`, keyColumns(keys));
}

export function saveDays(tx: Transaction, days: readonly StoredDay[]): Promise<void> {
  return tx.run(
    `INSERT INTO reading_days
     SELECT site, date '1970-01-01' + day, revision, wh, sources
     FROM unnest($1::text[], $2::int[], $3::int[], $4::bytea[], $5::bytea[]) AS d (site, day, revision, wh, sources)
     ON CONFLICT (supply_point, date) DO UPDATE SET (revision, wh, sources) = (excluded.revision, excluded.wh, excluded.sources)`,
    [
      ...keyColumns(days),
      days.map(({ revision }) => revision),
      byteaArray(days.map(({ wh }) => packIntegers(wh))),
      byteaArray(days.map(({ sources }) => packIntegers(sources))),
    ],
  );
}
