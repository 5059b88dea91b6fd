import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { ALL_SHARDS, type DataOf, daysRecorded, monthExpired, type PackedDay, splitDays } from '#contracts';
import { byteaArray, insertRows, Transaction } from '#database';
import { dateOf } from '#domain';
import { Follows } from '#messaging';
import { Clock, ensurePartitions, rowsAt, toSpans } from '#service-kit';
import { DayRanges } from '../day-ranges';
import { queueMeasurements } from '../measurements/due-measurements';

export const DAY_TABLES = ['reading_days'];

/** Keeps a copy of the readings, and queues the measurements that they affect. */
@Controller()
export class DaysFollower {
  constructor(private readonly clock: Clock) {}

  @Follows(daysRecorded)
  async keepDays(@Payload() batches: DataOf<typeof daysRecorded>[], @Ctx() tx: Transaction): Promise<void> {
    await tx.lockShards(batches.map(({ shard }) => shard));
    const [changed, now] = [new DayRanges(), await this.clock.now(tx)];

    for (const { packedDays } of batches) {
      const days = await ensurePartitions(tx, DAY_TABLES, splitDays(Buffer.from(packedDays, 'base64')), dateOf(now));
      const unknown = await findUnknown(tx, days);
      await insertDays(tx, [...unknown]);
      if (unknown.size < days.length) {
        await keepNewestDays(
          tx,
          days.filter((day) => !unknown.has(day)),
        );
      }
      for (const { site, day } of days) changed.add(site, day);
    }
    await queueMeasurements(tx, changed, 'readings', now);
  }

  @Follows(monthExpired)
  async expire(@Payload() months: DataOf<typeof monthExpired>[], @Ctx() tx: Transaction): Promise<void> {
    // No measurement may find a month kept, and then its readings gone.
    await tx.lockShards(ALL_SHARDS);
    await insertRows(
      tx,
      'reading_months',
      months.map((month) => ({ ...month, status: 'expired' })),
      `ON CONFLICT (first_date) DO UPDATE SET status = 'expired'`,
    );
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
