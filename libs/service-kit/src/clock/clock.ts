import type { ClockState, HistoryEntry } from '#contracts';
import type { Database, Sql } from '#database';
import { dateOf, type IsoDate } from '#domain';
import { Problem } from '../http/problem';
import { phrase } from '../phrases';
import { loadSimulatedNow, moveClock, setClockOnce } from './clock.store';

/** The time by which work falls due. Simulated time is in the database, where all replicas see the same. */
export class Clock {
  /** Real time never turns back into simulated time, so once seen it needs no more queries. */
  private isReal = false;

  private constructor(private readonly database: Database) {}

  /** `simulatedStart` counts only at a service's very first start, so it cannot be turned on over real data. */
  static async open(database: Database, simulatedStart: string | undefined): Promise<Clock> {
    await setClockOnce(database, simulatedStart === undefined ? null : new Date(simulatedStart));
    return new Clock(database);
  }

  /** Inside a transaction, pass it: a second connection might never come free. */
  async now(sql: Sql = this.database): Promise<Date> {
    const simulated = this.isReal ? null : await loadSimulatedNow(sql);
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
    if (await moveClock(this.database, new Date(to), new Date(to))) return;
    const { now, isSimulated } = await this.state();
    if (isSimulated) throw new Problem('conflict', phrase('clock-cannot-go-back', { now }), 'to');
    throw new Problem('conflict', phrase('clock-is-real'));
  }

  async endSimulation(): Promise<void> {
    await moveClock(this.database, null, new Date());
    const { now, isSimulated } = await this.state();
    if (isSimulated) throw new Problem('conflict', phrase('clock-ahead-of-real-time', { now }));
  }
}
