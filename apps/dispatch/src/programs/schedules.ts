import type { Sql } from '#database';
import { type Schedule, UNINTERRUPTED } from '#domain';

export async function loadSchedule(sql: Sql, programId: string): Promise<Schedule> {
  return (
    (await sql.row<Schedule>('SELECT pauses, ends_on FROM schedules WHERE program_id = $1', [programId])) ??
    UNINTERRUPTED
  );
}
