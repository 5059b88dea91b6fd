import { Injectable } from '@nestjs/common';
import { Database, type Sql } from '#database';
import { isCampaign, type Period, timetableOf } from '#domain';
import { Clock, Worker } from '#service-kit';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { Closes, CLOSES_LOCK } from './closes';
import { StatementPeriod } from './periods';

const BY = 'the clock';

const hasClose = (kind: string, period: string): string =>
  `EXISTS (SELECT FROM closes other WHERE other.program_id = due.program_id AND other.periods = ${period} AND other.kind = '${kind}')`;

/** An event can overtake its program, and then waits here for it. */
const UNCLOSED = `
  SELECT *, ${hasClose('preliminary', 'ARRAY[period]')} AS has_preliminary
  FROM (SELECT program_id, period, max((record->>'programVersion')::int) AS program_version FROM events
        WHERE NOT is_imported AND ends_at <= $1 GROUP BY 1, 2) due
  WHERE NOT ${hasClose('final', 'ARRAY[period]')} AND (program_id, program_version) IN (SELECT id, version FROM programs)
  ORDER BY period`;

const PAST_DEADLINE = `
  SELECT program_id, periods FROM closes due
  WHERE deadline_at <= $1 AND status = 'closed' AND NOT ${hasClose('deadline', 'due.periods')}`;

interface Unclosed {
  readonly programId: string;
  readonly period: Period;
  readonly programVersion: number;
  readonly hasPreliminary: boolean;
}

/** Starts each close when its time has come. The clock never closes imported history, or a campaign. */
@Injectable()
export class CloseScheduling extends Worker {
  readonly name = 'scheduling closes';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly closes: Closes,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    const now = await this.clock.now();
    return (await this.database.exists(PAST_DEADLINE, [now])) || (await findDue(this.database, now)).length > 0;
  }

  work(): Promise<boolean> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const now = await this.clock.now(tx);
      const due = await findDue(tx, now);
      for (const { period, kind } of due) {
        if (kind === 'final') await this.closes.openFinal(tx, period, BY);
        else {
          await this.closes.open(tx, { programId: period.program.id, kind, periods: [period.name], requestedBy: BY });
        }
      }

      const deadlines = await tx.rows<{ programId: string; periods: Period[] }>(PAST_DEADLINE, [now]);
      for (const deadline of deadlines) await this.closes.open(tx, { ...deadline, kind: 'deadline', requestedBy: BY });
      return due.length + deadlines.length > 0;
    });
  }
}

interface DueClose {
  readonly period: StatementPeriod;
  readonly kind: 'preliminary' | 'final';
  readonly dueAt: Date;
}

export async function findDue(sql: Sql, now: Date): Promise<DueClose[]> {
  const unclosed = await sql.rows<Unclosed>(UNCLOSED, [now]);
  if (unclosed.length === 0) return [];
  const catalog = await Catalog.load(sql);
  const hasCome = (time: Date | null): time is Date => time !== null && time <= now;

  return unclosed.flatMap((row): DueClose[] => {
    const program = catalog.of(row);
    if (isCampaign(program)) return [];
    const period = new StatementPeriod(catalog, program, row.period);
    if (period.isBeforeCutOver) return [];

    const { preliminary, final } = timetableOf(program, period.name);
    if (hasCome(final)) return [{ period, kind: 'final', dueAt: final }];
    return hasCome(preliminary) && !row.hasPreliminary ? [{ period, kind: 'preliminary', dueAt: preliminary }] : [];
  });
}
