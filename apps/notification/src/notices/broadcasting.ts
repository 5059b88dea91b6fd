import { Injectable } from '@nestjs/common';
import { type DataOf, type programAnnounced, topics } from '#contracts';
import { Database } from '#database';
import { Bus } from '#messaging';
import { catchUpOn, Clock, Worker } from '#service-kit';

export type Broadcast = DataOf<typeof programAnnounced>;

/** Turns what a program has announced into a notice for each member whose membership has not ended. */
@Injectable()
export class Broadcasting extends Worker {
  readonly name = 'broadcasting';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists('SELECT FROM broadcasts WHERE NOT is_sent');
  }

  async work(): Promise<boolean> {
    const number = await this.database.value<number | null>('SELECT min(number) FROM broadcasts WHERE NOT is_sent');
    // An announcement can overtake the memberships that came before it.
    await catchUpOn(this.bus, [topics.members]);
    await this.database.run(
      `WITH taken AS (UPDATE broadcasts SET is_sent = true WHERE number = $1 AND NOT is_sent RETURNING *)
       INSERT INTO notices (kind, program_id, contract_id, supply_point, details, created_at)
       SELECT content->>'kind', m.program_id, contract_id, supply_point, json_build_object('broadcast', number), $2
       FROM taken JOIN members m ON m.program_id = content->>'programId'
       WHERE (m.ends_on IS NULL OR m.ends_on > announced_on)
         AND (content->>'consent' IS NULL OR content->>'consent' = ANY(m.consents))`,
      [number, await this.clock.now()],
    );
    return true;
  }
}
