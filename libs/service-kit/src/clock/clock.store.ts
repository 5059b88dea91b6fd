import { LessThanOrEqual } from 'typeorm';
import type { Sql } from '#database';
import { clockEntity } from './clock.entity';

/** Does nothing if the clock was ever set. Null is real time. */
export async function setClockOnce(sql: Sql, simulatedNow: Date | null): Promise<void> {
  await sql.entities
    .createQueryBuilder()
    .insert()
    .into(clockEntity)
    .values({ isOnlyRow: true, simulatedNow })
    .orIgnore()
    .execute();
}

/** In plain SQL, since every step of a simulation asks. */
export function loadSimulatedNow(sql: Sql): Promise<Date | null> {
  return sql.value('SELECT simulated_now FROM clock');
}

/** False, and no change, if the clock is on real time or past `notAfter`. */
export async function moveClock(sql: Sql, simulatedNow: Date | null, notAfter: Date): Promise<boolean> {
  const { affected } = await sql.entities.update(
    clockEntity,
    { simulatedNow: LessThanOrEqual(notAfter) },
    { simulatedNow },
  );
  return affected === 1;
}
