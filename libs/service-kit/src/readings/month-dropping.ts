import type { Provider } from '@nestjs/common';
import { Database } from '#database';
import type { IsoDate } from '#domain';
import { codeOf } from '#runtime';
import { Worker } from '../workers';
import { partitionOf } from './reading-months';

const LOCK_NOT_AVAILABLE = '55P03';

/** Drops the partitions of the months that have expired. */
export class MonthDropping extends Worker {
  readonly name = 'dropping expired months';

  private constructor(
    private readonly database: Database,
    private readonly tables: readonly string[],
  ) {
    super();
  }

  static of(tables: readonly string[]): Provider {
    return {
      provide: 'MonthDropping',
      inject: [Database],
      useFactory: (database: Database) => new MonthDropping(database, tables),
    };
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(`SELECT FROM reading_months WHERE status = 'expired'`);
  }

  async work(): Promise<boolean> {
    try {
      await this.database.transaction(async (tx) => {
        // All readers queue up behind it, so it must not wait for a backup to end.
        await tx.run(`SET LOCAL lock_timeout = '200ms'`);
        const months = await tx.rows<{ firstDate: IsoDate }>(
          `UPDATE reading_months SET status = 'dropped' WHERE status = 'expired' RETURNING first_date`,
        );
        const partitions = months.flatMap(({ firstDate }) => this.tables.map((table) => partitionOf(table, firstDate)));
        for (const partition of partitions) await tx.run(`DROP TABLE IF EXISTS ${partition}`);
      });
      return true;
    } catch (error) {
      if (codeOf(error) !== LOCK_NOT_AVAILABLE) throw error;
      return false;
    }
  }
}
