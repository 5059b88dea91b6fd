import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { topics } from '#contracts';
import { Database, type Transaction } from '#database';
import { isErasedAddress, itemAt, type ProgramDocument } from '#domain';
import { Bus } from '#messaging';
import { catchUpOn, Clock, loadEvents, ProgramCopies, Worker } from '#service-kit';
import { BroadcastStore } from '../broadcasts/broadcast.store';
import type { Destination, NewDelivery } from '../deliveries/delivery';
import { DeliveryStore } from '../deliveries/delivery.store';
import { Smtp } from '../mail/smtp';
import { MemberStore } from '../members/member.store';
import { type DatedNotice, NOTICES_LOCK, priorityOf } from '../notices/notice';
import { NoticeStore, type WordedNotice } from '../notices/notice.store';
import { WaitingNoticeStore } from '../notices/waiting-notice.store';
import { Wordings } from '../notices/wordings';
import { TemplateStore } from '../templates/template.store';
import { render } from '../templates/templates';
import { variablesOf } from '../templates/variables';
import type { StoredWebhook } from '../webhooks/webhook.entity';
import { WebhookStore } from '../webhooks/webhook.store';
import { withoutRepeats } from './repeats';

/** Puts each notice into words, calls first, and queues it for each address and webhook. */
@Injectable()
export class NoticeComposer extends Worker {
  readonly name = 'composing notices';

  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly smtp: Smtp,
    private readonly waiting: WaitingNoticeStore,
    private readonly notices: NoticeStore,
    private readonly members: MemberStore,
    private readonly templates: TemplateStore,
    private readonly broadcasts: BroadcastStore,
    private readonly webhooks: WebhookStore,
    private readonly deliveries: DeliveryStore,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.waiting.hasAny(this.database);
  }

  async work(): Promise<boolean> {
    const last = await this.waiting.lastBatchNumber(this.database);
    // A call can overtake the membership, or the change of address, that came before it.
    await catchUpOn(this.bus, [topics.members]);

    return this.database.transaction(async (tx) => {
      // One writer at a time, so that no repeat slips through and the reserved numbers are all ours.
      await tx.lock(NOTICES_LOCK);
      const taken = await this.waiting.take(tx, last);
      const notices = withoutRepeats(taken, await this.notices.toldBefore(tx, taken));
      if (notices.length > 0) await this.compose(tx, notices);
      return true;
    });
  }

  private async compose(tx: Transaction, notices: readonly DatedNotice[]): Promise<void> {
    const contacts = await this.members.contactsFor(tx, notices, await this.clock.today(tx));
    const templateOf = await this.templates.inForce(tx);
    const webhooks = await this.webhooks.list(tx);
    const broadcasts = await this.broadcasts.behind(tx, notices);
    const eventOf = await loadEvents(
      tx,
      notices.flatMap(({ eventKey }) => eventKey ?? []),
    );
    const firstNumber = await this.notices.reserveNumbers(tx, notices.length);
    const programs = new Map<string, ProgramDocument>();
    const wordings = new Wordings();
    const [rows, deliveries]: [WordedNotice[], NewDelivery[]] = [[], []];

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
          templateOf({ programId, kind, language }),
          variablesOf({ program: terms, event, broadcast, ...blanked }, language),
        ),
      );
      rows.push({ number, id: randomUUID(), wordingId, ...notice });

      const addresses = program.mailedNotices.includes(kind) ? emails : [];
      for (const destination of [...this.mailsTo(addresses), ...postsOf(notice, webhooks)]) {
        deliveries.push({ noticeNumber: number, priority: priorityOf(kind), ...destination });
      }
    }

    await this.notices.add(tx, rows, wordings.all);
    await this.deliveries.add(tx, deliveries);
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
