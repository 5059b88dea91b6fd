import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { EventRecord } from '#contracts';
import type { Transaction } from '#database';
import { dateOf, hasPassedOnBy, isErasedAddress, itemAt, type ProgramDocument } from '#domain';
import { Clock, loadEvents, ProgramCopies } from '#service-kit';
import { type AddresseeLookup, AddresseeStore } from '../addressees/addressee.store';
import { address, type EventLookup } from '../addressees/addressing';
import { BroadcastStore } from '../broadcasts/broadcast.store';
import type { Destination, NewDelivery } from '../deliveries/delivery';
import { DeliveryStore } from '../deliveries/delivery.store';
import { Smtp } from '../mail/smtp';
import { contactAmong, MemberStore } from '../members/member.store';
import { type DatedNotice, priorityOf } from '../notices/notice';
import { NoticeStore, type WordedNotice } from '../notices/notice.store';
import { Wordings } from '../notices/wordings';
import { TemplateStore } from '../templates/template.store';
import { render } from '../templates/templates';
import { variablesOf } from '../templates/variables';
import type { StoredWebhook } from '../webhooks/webhook.entity';
import { WebhookStore } from '../webhooks/webhook.store';
import { LateResults } from './late-results';
import { withoutRepeats } from './repeats';

/** Gives each notice its addressee and its words, and queues it for each address and webhook. */
@Injectable()
export class NoticeWriter {
  constructor(
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly smtp: Smtp,
    private readonly notices: NoticeStore,
    private readonly members: MemberStore,
    private readonly addressees: AddresseeStore,
    private readonly lateResults: LateResults,
    private readonly templates: TemplateStore,
    private readonly broadcasts: BroadcastStore,
    private readonly webhooks: WebhookStore,
    private readonly deliveries: DeliveryStore,
  ) {}

  /** The caller holds `NOTICES_LOCK`. */
  async write(tx: Transaction, wanted: readonly DatedNotice[]): Promise<void> {
    if (wanted.length === 0) return;
    const addresseesOf = await this.addressees.load(tx, wanted);
    const eventOf = await loadEvents(
      tx,
      wanted.flatMap(({ eventKey }) => eventKey ?? []),
    );
    const addressed = wanted.flatMap((notice) => {
      const addressees = addresseesOf(notice);
      return addressees === undefined ? notice : address(notice, addressees, eventOf);
    });
    const news = withoutRepeats(addressed, await this.notices.toldBefore(tx, addressed));
    const notices = await this.lateResults.mark(tx, news, eventOf);
    if (notices.length > 0) await this.store(tx, notices, addresseesOf, eventOf);
  }

  private async store(
    tx: Transaction,
    notices: readonly DatedNotice[],
    addresseesOf: AddresseeLookup,
    eventOf: EventLookup,
  ): Promise<void> {
    const today = await this.clock.today(tx);
    const memberContacts = await this.members.contactsOf(tx, notices);
    const templateOf = await this.templates.inForce(tx);
    const webhooks = await this.webhooks.list(tx);
    const broadcasts = await this.broadcasts.behind(tx, notices);
    const firstNumber = await this.notices.reserveNumbers(tx, notices.length);
    const programs = new Map<string, ProgramDocument>();
    const termsOf = new Map<EventRecord, ProgramDocument>();
    const wordings = new Wordings();
    const [rows, deliveries]: [WordedNotice[], NewDelivery[]] = [[], []];

    for (const [index, notice] of notices.entries()) {
      const { kind, programId, eventKey, details, customerId, createdAt } = notice;
      const number = firstNumber + index;
      const addressees = addresseesOf(notice);
      const addressee = addressees?.find((each) => each.customerId === customerId);
      // One whose succession was retracted is no longer among them, and must not be reached at another's address.
      const contacts = addressees === undefined ? itemAt(memberContacts, index) : (addressee?.contacts ?? []);
      const { emails, language } = details.contact ?? contactAmong(contacts, today);
      const program = programs.get(programId) ?? (await this.programs.known(programId));
      programs.set(programId, program);
      const event = eventKey === null ? undefined : eventOf(eventKey);
      const terms = event ? (termsOf.get(event) ?? (await this.programs.of(event))) : program;
      if (event) termsOf.set(event, terms);
      const broadcast = broadcasts.get(details.broadcast) ?? null;

      const wordingId = wordings.idFor(notice, language, (blanked) =>
        render(
          templateOf({ programId, kind: details.variant ?? kind, language }),
          variablesOf({ program: terms, event, broadcast, today: dateOf(createdAt), ...blanked }, language),
        ),
      );
      rows.push({ notice, number, id: randomUUID(), wordingId });
      if (notice.isForInboxOnly) continue;

      const addresses = program.mailedNotices.includes(kind) ? emails : [];
      const isForFormerHolder = addressees !== undefined && (!addressee || hasPassedOnBy(addressee, today));
      // Without a customer, an endpoint would take it for the present holder's.
      const posts = addressees !== undefined && !customerId ? [] : postsOf(notice, isForFormerHolder, webhooks);
      for (const destination of [...this.mailsTo(addresses), ...posts]) {
        deliveries.push({ noticeNumber: number, priority: priorityOf(kind), ...destination });
      }
    }

    await this.notices.add(tx, rows, wordings.all);
    await this.deliveries.add(tx, deliveries);
  }

  private mailsTo(addresses: readonly string[]): Destination[] {
    const status = this.smtp.isConfigured ? 'queued' : 'kept';
    return [...new Set(addresses)]
      .filter((each) => !isErasedAddress(each))
      .map((recipient) => ({ channel: 'email', recipient, status, unsubscribeToken: randomUUID() }));
  }
}

/** An endpoint that goes by the contract alone would hand a former holder's notice to the successor. */
function postsOf(
  { kind, programId }: DatedNotice,
  isForFormerHolder: boolean,
  webhooks: readonly StoredWebhook[],
): Destination[] {
  return webhooks
    .filter((webhook) => webhook.kinds.includes(kind) && (webhook.programId ?? programId) === programId)
    .filter(({ routesByCustomer }) => routesByCustomer || !isForFormerHolder)
    .map(({ id }) => ({ channel: 'webhook', recipient: id, status: 'queued', unsubscribeToken: null }));
}
