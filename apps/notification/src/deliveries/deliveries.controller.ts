import { Controller } from '@nestjs/common';
import {
  countDeliveries,
  type DeliveryView,
  type InputOf,
  listDeliveries,
  type Page,
  type ResponseOf,
  topics,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { Bus } from '#messaging';
import { catchUpOn, found, Input, Serves } from '#service-kit';
import { NOTICE_JSON, NOTICES } from '../notices/notice';

type Counts = ResponseOf<typeof countDeliveries>;

@Controller()
export class DeliveriesController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
  ) {}

  @Serves(listDeliveries)
  async list(@Input() input: InputOf<typeof listDeliveries>): Promise<Page<DeliveryView>> {
    const { after = '0', limit, programId, eventId, contractId, kind, channel, status } = input;
    const rows = await this.database.rows<Omit<DeliveryView, 'sentAt'> & { id: number; sentAt: Date | null }>(
      `SELECT d.id, ${NOTICE_JSON}, channel, recipient AS "to", status, attempts, last_error, sent_at
       FROM ${NOTICES} JOIN deliveries d ON d.notice_number = n.number
       WHERE d.id > $1 AND ($3::text IS NULL OR n.program_id = $3) AND ($4::text IS NULL OR e.id = $4)
         AND ($5::text IS NULL OR contract_id = $5) AND ($6::text IS NULL OR kind = $6)
         AND ($7::text IS NULL OR channel = $7) AND ($8::text IS NULL OR status = $8)
       ORDER BY d.id LIMIT $2`,
      [after, limit + 1, programId, eventId, contractId, kind, channel, status],
    );
    return toPage(
      rows.map((row) => ({ ...row, sentAt: row.sentAt?.toISOString() ?? null })),
      limit,
      ({ id }) => id,
    );
  }

  @Serves(countDeliveries)
  async count(@Input() { programId, eventId }: InputOf<typeof countDeliveries>): Promise<Counts> {
    await catchUpOn(this.bus, [topics.events]);
    const event = await this.database.row<{ key: number }>('SELECT key FROM events WHERE program_id = $1 AND id = $2', [
      programId,
      eventId,
    ]);
    const tally = (channel: string): string =>
      `(SELECT coalesce(json_object_agg(status, count), '{}') FROM tallies t WHERE t.kind = n.kind AND channel = '${channel}') AS ${channel}`;

    const items = await this.database.rows<Counts['items'][number]>(
      `WITH tallies AS (
         SELECT kind, channel, status, count(*) FROM notices n JOIN deliveries d ON d.notice_number = n.number
         WHERE event_key = $1 GROUP BY kind, channel, status)
       SELECT kind, count(*) AS notices, count(read_at) AS read,
         count(*) FILTER (WHERE NOT EXISTS (
           SELECT FROM deliveries WHERE notice_number = n.number AND channel = 'email')) AS without_mail,
         ${tally('email')}, ${tally('webhook')}
       FROM notices n WHERE event_key = $1 GROUP BY kind ORDER BY min(number)`,
      [found(event, `live event ${eventId} in program ${programId}`).key],
    );
    return { items };
  }
}
