import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { topics } from '#contracts';
import { Database, insertRows, type Transaction } from '#database';
import { type Contact, type DatedContact, isErasedAddress, type IsoDate, type ProgramDocument } from '#domain';
import { Bus } from '#messaging';
import { catchUpOn, Clock, loadEvents, ProgramCopies, Worker } from '#service-kit';
import { Smtp } from '../mail/smtp';
import { loadTemplates } from '../templates/templates';
import { variablesOf } from '../templates/variables';
import { webhookEntity, WEBHOOKS_LOCK } from '../webhooks/webhook.entity';
import type { Broadcast } from './broadcasting';
import type { NewNotice } from './notice';
import { Wordings } from './wordings';

const NOTICES_PER_STEP = 2000;
const NOBODY: Contact = { emails: [], language: 'ja' };

interface Uncomposed extends Omit<NewNotice, 'eventRevision'> {
  readonly number: number;
  readonly priority: number;
  readonly contacts: readonly DatedContact[] | null;
  readonly broadcast: Broadcast | null;
}

/** Puts each notice into words, calls first, and queues it for each address and webhook. */
@Injectable()
export class NoticeComposing extends Worker {
  readonly name = 'composing notices';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly smtp: Smtp,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists('SELECT FROM notices WHERE wording_id IS NULL');
  }

  async work(): Promise<boolean> {
    const last = await this.database.value<number>('SELECT coalesce(max(number), 0) FROM notices');
    // A call can overtake the membership, or the change of address, that came before it.
    await catchUpOn(this.bus, [topics.members]);

    return this.database.transaction(async (tx) => {
      const notices = await tx.rows<Uncomposed>(
        `SELECT n.number, kind, priority, program_id, contract_id, n.supply_point, event_key, details, m.contacts, b.content AS broadcast
         FROM (SELECT * FROM notices WHERE wording_id IS NULL AND number <= $1 ORDER BY priority, number LIMIT $2 FOR UPDATE SKIP LOCKED) n
         LEFT JOIN members m USING (program_id, contract_id)
         LEFT JOIN broadcasts b ON b.number = (n.details->>'broadcast')::int
         ORDER BY priority, n.number`,
        [last, NOTICES_PER_STEP],
      );
      await this.compose(tx, notices);
      return notices.length > 0;
    });
  }

  private async compose(tx: Transaction, notices: readonly Uncomposed[]): Promise<void> {
    const today = await this.clock.today(tx);
    const templateOf = await loadTemplates(tx);
    await tx.lock(WEBHOOKS_LOCK);
    const webhooks = await tx.entities.find(webhookEntity);
    const eventOf = await loadEvents(
      tx,
      notices.flatMap(({ eventKey }) => eventKey ?? []),
    );
    const programs = new Map<string, ProgramDocument>();
    const wordings = new Wordings();
    const [wordingIds, deliveries]: [string[], object[]] = [[], []];

    for (const notice of notices) {
      const { number, kind, programId, eventKey, priority, broadcast, contractId, supplyPoint, details } = notice;
      const program = programs.get(programId) ?? (await this.programs.known(programId));
      programs.set(programId, program);
      const event = eventKey === null ? undefined : eventOf(eventKey);
      const { emails, language } = details.contact ?? contactOn(notice.contacts, today);

      const variables = variablesOf(
        {
          program: event ? await this.programs.of(event) : program,
          event,
          broadcast,
          contractId,
          supplyPoint,
          details,
        },
        language,
      );
      // The answer to an objection is about one person, and is erased with them.
      const group = kind === 'objection' ? String(number) : `${programId} ${kind}`;
      wordingIds.push(wordings.idFor(group, language, variables, () => templateOf(programId, kind, language)));

      const queued = { noticeNumber: number, priority, status: 'queued', unsubscribeToken: null };
      for (const recipient of program.mailedNotices.includes(kind) ? new Set(emails) : []) {
        if (isErasedAddress(recipient)) continue;
        const status = this.smtp.isConfigured ? 'queued' : 'kept';
        deliveries.push({ ...queued, channel: 'email', recipient, status, unsubscribeToken: randomUUID() });
      }
      for (const webhook of webhooks) {
        if (!webhook.kinds.includes(kind) || (webhook.programId ?? programId) !== programId) continue;
        deliveries.push({ ...queued, channel: 'webhook', recipient: webhook.id });
      }
    }

    await insertRows(tx, 'wordings', wordings.all);
    await tx.run(
      `UPDATE notices SET wording_id = composed.id FROM unnest($1::bigint[], $2::uuid[]) AS composed (number, id)
       WHERE notices.number = composed.number`,
      [notices.map(({ number }) => number), wordingIds],
    );
    await insertRows(tx, 'deliveries', deliveries);
  }
}

/** Before the first contact's day, that one already holds. */
function contactOn(contacts: readonly DatedContact[] | null, today: IsoDate): Contact {
  return contacts?.findLast(({ from }) => from <= today) ?? contacts?.[0] ?? NOBODY;
}
