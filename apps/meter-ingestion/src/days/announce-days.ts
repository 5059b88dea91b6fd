import { daysRecorded, type Outgoing, packIntegers } from '#contracts';
import { countingWh, type StoredDay } from './stored-days';

export function announceDays(shard: number, days: readonly StoredDay[]): Outgoing {
  return daysRecorded.of({
    shard,
    supplyPoints: days.map(({ site }) => site),
    days: days.map(({ day }) => day),
    revisions: days.map(({ revision }) => revision),
    packedWh: Buffer.concat(days.map((day) => packIntegers(countingWh(day)))).toString('base64'),
  });
}
