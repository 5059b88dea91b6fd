import { Injectable } from '@nestjs/common';
import type { PackedDay } from '#contracts';
import { byteaArray, insertRows, type Transaction } from '#database';
import type { IsoDate } from '#domain';
import { ensurePartitions, rowsAt, toSpans } from '#service-kit';

export const DAY_TABLES = ['reading_days'];

/** The copy of the readings. The caller holds the sites' shards. */
@Injectable()
export class ReadingDaysStore {
  /** Resolves to the days that it has taken: those whose month has not expired. */
  async keep(tx: Transaction, given: readonly PackedDay[], today: IsoDate): Promise<readonly PackedDay[]> {
    const days = await ensurePartitions(tx, DAY_TABLES, given, today);
    const unknown = await findUnknown(tx, days);
    await insertDays(tx, [...unknown]);
    const others = days.filter((day) => !unknown.has(day));
    if (others.length > 0) await keepNewestDays(tx, others);
    return days;
  }

  markExpired(tx: Transaction, months: readonly { firstDate: IsoDate }[]): Promise<void> {
    const rows = months.map(({ firstDate }) => ({ firstDate, status: 'expired' }));
    return insertRows(tx, 'reading_months', rows, `ON CONFLICT (first_date) DO UPDATE SET status = 'expired'`);
  }
}

/** Only first revisions are looked up: a later one is next to never the first to arrive. */
async function findUnknown(tx: Transaction, days: readonly PackedDay[]): Promise<Set<PackedDay>> {
  const firsts = days.filter(({ revision }) => revision === 1);
  if (firsts.length === 0) return new Set();
  const held = await tx.rows<{ index: number }>(`SELECT index FROM ${rowsAt('reading_days')}`, toSpans(firsts));
  const indexes = new Set(held.map(({ index }) => index));
  return new Set(firsts.filter((_, index) => !indexes.has(index)));
}

function insertDays(tx: Transaction, days: readonly PackedDay[]): Promise<void> {
  return tx.copy('reading_days', days, (rows, { site, day, revision, packedWh }) => {
    rows.row(4).text(site).date(day).int(revision).bytea(packedWh);
  });
}

/** The same revision with other values is a resend that mends this copy. */
function keepNewestDays(tx: Transaction, days: readonly PackedDay[]): Promise<void> {
  return tx.run(
    `INSERT INTO reading_days AS held
     SELECT site, date '1970-01-01' + day, revision, wh
     FROM unnest($1::text[], $2::int[], $3::int[], $4::bytea[]) AS d (site, day, revision, wh)
     ON CONFLICT (supply_point, date) DO UPDATE SET (revision, packed_wh) = (excluded.revision, excluded.packed_wh)
     WHERE excluded.revision > held.revision OR excluded.revision = held.revision AND excluded.packed_wh <> held.packed_wh`,
    [
      days.map(({ site }) => site),
      days.map(({ day }) => day),
      days.map(({ revision }) => revision),
      byteaArray(days.map(({ packedWh }) => packedWh)),
    ],
  );
}
