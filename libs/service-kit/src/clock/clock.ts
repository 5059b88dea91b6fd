import type { ClockState, HistoryEntry } from '#contracts';
import type { Database, Sql } from '#database';
import { dateOf, type IsoDate } from '#domain';
import { Problem } from '../http/problem';

/** The time by which work falls due. Simulated time is in the database, where all replicas see the same. */
export class Clock {
  /** Real time never turns back into simulated time, so once seen it needs no more queries. */
  private isReal = false;

  private constructor(private readonly database: Database) {}

  /** `simulatedStart` counts only at a service's very first start, so it cannot be turned on over real data. */
  static async open(database: Database, simulatedStart: string | undefined): Promise<Clock> {
    await database.run('INSERT INTO clock (simulated_now) VALUES ($1) ON CONFLICT DO NOTHING', [simulatedStart]);
    return new Clock(database);
  }

  /** Inside a transaction, pass it: a second connection might never come free. */
  async now(sql: Sql = this.database): Promise<Date> {
    const simulated = this.isReal ? null : await sql.value<Date | null>('SELECT simulated_now FROM clock');
    if (simulated === null) this.isReal = true;
    return simulated ?? new Date();
  }

  async today(sql?: Sql): Promise<IsoDate> {
    return dateOf(await this.now(sql));
  }

  /** A line of a history, dated now. */
  async record(sql: Sql, entry: Omit<HistoryEntry, 'at'>): Promise<HistoryEntry> {
    return { at: (await this.now(sql)).toISOString(), ...entry };
  }

  async state(): Promise<ClockState> {
    return { now: (await this.now()).toISOString(), isSimulated: !this.isReal };
  }

  async advance(to: string): Promise<void> {
    const moved = await this.database.rows(
      'UPDATE clock SET simulated_now = $1 WHERE simulated_now <= $1 RETURNING 1',
      [to],
    );
    if (moved.length > 0) return;
    const { now, isSimulated } = await this.state();
    throw new Problem(
      'conflict',
      isSimulated ? `to: it is already ${now}, and time does not go back` : 'the platform runs on real time',
    );
  }

  async endSimulation(): Promise<void> {
    await this.database.run('UPDATE clock SET simulated_now = NULL WHERE simulated_now <= $1', [new Date()]);
    const { now, isSimulated } = await this.state();
    if (isSimulated) {
      throw new Problem('conflict', `simulated time is at ${now}, ahead of real time, and time does not go back`);
    }
  }
}
