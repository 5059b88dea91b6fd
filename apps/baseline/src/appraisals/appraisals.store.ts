import { Injectable } from '@nestjs/common';
import type { EventRecord, Lost } from '#contracts';
import type { Sql, Transaction } from '#database';
import type { Appraisal, Direction } from '#domain';

export interface AppraisedEvent {
  readonly record: EventRecord;
  readonly revision: number;
  readonly appraisal: Appraisal;
}

const APPRAISED = 'SELECT record, a.revision, appraisal FROM appraisals a JOIN events ON key = event_key';

@Injectable()
export class AppraisalsStore {
  /** A row for each request, so that those who measure side by side never wait for one another here. */
  async queue(tx: Transaction, eventKeys: readonly number[]): Promise<void> {
    if (eventKeys.length > 0) await tx.run('INSERT INTO due_appraisals SELECT unnest($1::int[])', [eventKeys]);
  }

  hasDue(sql: Sql): Promise<boolean> {
    return sql.exists('SELECT FROM due_appraisals');
  }

  /** One at a time in all replicas, so that an older reading of the sums never gets the higher revision. */
  async takeDue(tx: Transaction): Promise<number | undefined> {
    await tx.lock('appraisals');
    const taken = await tx.row<{ eventKey: number }>(
      'DELETE FROM due_appraisals WHERE event_key = (SELECT min(event_key) FROM due_appraisals) RETURNING event_key',
    );
    return taken?.eventKey;
  }

  /** Resolves to its revision. */
  save(tx: Transaction, eventKey: number, appraisal: Appraisal): Promise<number> {
    return tx.value(
      `INSERT INTO appraisals VALUES ($1, 1, $2)
       ON CONFLICT (event_key) DO UPDATE SET revision = appraisals.revision + 1, appraisal = $2 RETURNING revision`,
      [eventKey, JSON.stringify(appraisal)],
    );
  }

  list(sql: Sql, programId: Lost['programId']): Promise<AppraisedEvent[]> {
    return sql.rows(`${APPRAISED} WHERE coalesce(program_id = $1, true) ORDER BY key`, [programId]);
  }

  /** Those with a measured site, the last first. */
  lastMeasured(sql: Sql, programId: string, direction: Direction, limit: number): Promise<AppraisedEvent[]> {
    return sql.rows(
      `${APPRAISED} WHERE program_id = $1 AND record->>'direction' = $2
         AND appraisal @? '$.sums[*] ? (@.figure == "measured" && @.total != "0")'
       ORDER BY ends_at DESC LIMIT $3`,
      [programId, direction, limit],
    );
  }

  /** Some blocks, the same ones each time, that hold at least `sites` of an event's calls if it has so many. */
  sampleBlocks(sql: Sql, eventKey: number, sites: number): Promise<number[]> {
    return sql.value(
      `SELECT ARRAY (
         SELECT block FROM (
           SELECT block, sum(calls) OVER (ORDER BY hashint4(block), block) - calls AS before
           FROM site_blocks s, LATERAL (
             SELECT bit_count(places) AS calls FROM call_blocks c WHERE (c.block, part) = (s.block, $1) OFFSET 0) called) counted
         WHERE before < $2 ORDER BY block)`,
      [eventKey, sites],
    );
  }
}
