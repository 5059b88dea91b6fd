import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Channel, type DeliveryStatus, topics } from '#contracts';
import { Database, insertRows, type Transaction } from '#database';
import { isErasedAddress, itemAt, type ProgramDocument } from '#domain';
import { Bus } from '#messaging';
import { catchUpOn, Clock, loadEvents, ProgramCopies, Worker } from '#service-kit';
import { Smtp } from '../mail/smtp';
import { loadTemplates, render } from '../templates/templates';
import { variablesOf } from '../templates/variables';
import { type StoredWebhook, webhookEntity } from '../webhooks/webhook.entity';
import { loadBroadcasts } from './broadcasting';
import { loadContacts } from './contacts';
import { type DatedNotice, NOTICES_LOCK, priorityOf } from './notice';
import { withoutRepeats } from './repeats';
import { takeWaiting } from './waiting-notices';
import { Wordings } from './wordings';

interface Destination {
  readonly channel: Channel;
  readonly recipient: string;
  readonly status: DeliveryStatus;
  readonly unsubscribeToken: string | null;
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
    return this.database.exists('SELECT FROM waiting_notices');
  }

  async work(): Promise<boolean> {
    const last = await this.database.value<number>('SELECT coalesce(max(number), 0) FROM waiting_notices');
    // A call can overtake the membership, or the change of address, that came before it.
    await catchUpOn(this.bus, [topics.members]);

    return this.database.transaction(async (tx) => {
      // One writer at a time, so that no repeat slips through and the reserved numbers are all ours.
      await tx.lock(NOTICES_LOCK);
      const notices = await withoutRepeats(tx, await takeWaiting(tx, last));
      if (notices.length > 0) await this.compose(tx, notices);
      return true;
    });
  }

  private async compose(tx: Transaction, notices: readonly DatedNotice[]): Promise<void> {
    const contacts = await loadContacts(tx, notices, await this.clock.today(tx));
    const templateOf = await loadTemplates(tx);
    const webhooks = await tx.entities.find(webhookEntity);
    const broadcasts = await loadBroadcasts(tx, notices);
    const eventOf = await loadEvents(
      tx,
      notices.flatMap(({ eventKey }) => eventKey ?? []),
    );
    const firstNumber = await reserveNumbers(tx, notices.length);
    const programs = new Map<string, ProgramDocument>();
    const wordings = new Wordings();
    const [rows, deliveries]: [object[], object[]] = [[], []];

    for (const [index, notice] of notices.entries()) {
      const { kind, programId, eventKey, details } = notice;
      const [number, { emails, language }] = [firstNumber + index, itemAt(contacts, index)];
      const program = programs.get(programId) ?? (await this.programs.known(programId));
      programs.set(programId, program);
      const event = eventKey === null ? undefined : eventOf(eventKey);
      const terms = event ? await this.programs.of(event) : program;
      const broadcast = broadcasts.get(details.broadcast) ?? null;

      const wordingId = wordings.idFor(notice, language, (blanked) =>
        render(
          templateOf(programId, kind, language),
          variablesOf({ program: terms, event, broadcast, ...blanked }, language),
        ),
      );
      rows.push({ number, id: randomUUID(), wordingId, ...notice });

      const addresses = program.mailedNotices.includes(kind) ? emails : [];
      for (const destination of [...this.mailsTo(addresses), ...postsOf(notice, webhooks)]) {
        deliveries.push({ noticeNumber: number, priority: priorityOf(kind), ...destination });
      }
    }

    await insertRows(tx, 'wordings', wordings.all);
    await insertRows(tx, 'notices', rows);
    await insertRows(tx, 'deliveries', deliveries);
  }

  private mailsTo(addresses: readonly string[]): Destination[] {
    const status = this.smtp.isConfigured ? 'queued' : 'kept';
    return [...new Set(addresses)]
      .filter((address) => !isErasedAddress(address))
      .map((recipient) => ({ channel: 'email', recipient, status, unsubscribeToken: randomUUID() }));
  }
}

function postsOf({ kind, programId }: DatedNotice, webhooks: readonly StoredWebhook[]): Destination[] {
  return webhooks
    .filter((webhook) => webhook.kinds.includes(kind) && (webhook.programId ?? programId) === programId)
    .map(({ id }) => ({ channel: 'webhook', recipient: id, status: 'queued', unsubscribeToken: null }));
}

/** Resolves to the first. */
function reserveNumbers(tx: Transaction, count: number): Promise<number> {
  return tx.value(`SELECT setval('notices_number_seq', nextval('notices_number_seq') + $1 - 1) - $1 + 1`, [count]);
}
