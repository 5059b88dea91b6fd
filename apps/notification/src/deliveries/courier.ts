import { setTimeout as sleep } from 'node:timers/promises';
import type { BeforeApplicationShutdown } from '@nestjs/common';
import { Worker } from '#service-kit';

const LOOK_AGAIN_MS = 100;
const DRAIN_MS = 5000;

/** Sends in trips that do not wait for each other, so that a recipient who hangs holds up only their own. */
export abstract class Courier<Report> extends Worker implements BeforeApplicationShutdown {
  private readonly trips = new Set<Promise<void>>();
  private readonly reports: Report[] = [];

  protected abstract hasDue(): Promise<boolean>;
  /** Starts more trips, beside those that are under way or not yet recorded. A trip never rejects. */
  protected abstract depart(tripsUnderWay: number): Promise<Promise<Report>[]>;
  protected abstract record(reports: readonly Report[]): Promise<void>;

  async hasWork(): Promise<boolean> {
    return this.trips.size > 0 || this.reports.length > 0 || (await this.hasDue());
  }

  async work(): Promise<boolean> {
    await this.recordReports();
    for (const report of await this.depart(this.trips.size + this.reports.length)) {
      const trip: Promise<void> = report.then((value) => {
        this.reports.push(value);
        this.trips.delete(trip);
      });
      this.trips.add(trip);
    }
    if (this.reports.length === 0) await Promise.race([...this.trips, sleep(LOOK_AGAIN_MS)]);
    return true;
  }

  /** What has arrived but is not recorded would be sent again. */
  async beforeApplicationShutdown(): Promise<void> {
    await Promise.race([Promise.all(this.trips), sleep(DRAIN_MS)]);
    await this.recordReports();
  }

  /** They are kept until the database has them, so an outage repeats nothing. */
  private async recordReports(): Promise<void> {
    const reports = [...this.reports];
    if (reports.length > 0) await this.record(reports);
    this.reports.splice(0, reports.length);
  }
}
