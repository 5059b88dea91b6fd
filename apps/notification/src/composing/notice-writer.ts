import { randomUUID } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import type { ChannelName, EventRecord } from '#contracts';
import type { Transaction } from '#database';
import { dateOf, itemAt, type ProgramDocument } from '#domain';
import { loadEvents, ProgramCopies } from '#service-kit';
import { type AddresseeLookup, AddresseeStore } from '../addressees/addressee.store';
import { address, type EventLookup } from '../addressees/addressing';
import { BroadcastStore } from '../broadcasts/broadcast.store';
import { type Channel, CHANNELS, type Router } from '../deliveries/channel';
import type { NewDelivery } from '../deliveries/delivery';
import { DeliveryStore } from '../deliveries/delivery.store';
import { type DatedNotice, priorityOf } from '../notices/notice';
import { NoticeStore, type WordedNotice } from '../notices/notice.store';
import { sharedFactsOf } from '../notices/shared-facts';
import { Wordings } from '../notices/wordings';
import { Reaches } from '../reach/reach';
import { chosenChannels, offeredChannels } from '../reach/routing';
import { SendingRulesStore } from '../sending-rules/sending-rules.store';
import { TemplateStore } from '../templates/template.store';
import { render } from '../templates/templates';
import { variablesOf } from '../templates/variables';
import { LateResults } from './late-results';
import { withoutRepeats } from './repeats';

/** Gives each notice its addressee and its words, and queues it on each channel. */
@Injectable()
export class NoticeWriter {
  constructor(
    private readonly programs: ProgramCopies,
    private readonly notices: NoticeStore,
    private readonly addressees: AddresseeStore,
    private readonly reaches: Reaches,
    private readonly lateResults: LateResults,
    private readonly templates: TemplateStore,
    private readonly broadcasts: BroadcastStore,
    private readonly rules: SendingRulesStore,
    private readonly deliveries: DeliveryStore,
    @Inject(CHANNELS) private readonly channels: readonly Channel[],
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
    const reaches = await this.reaches.of(tx, notices, addresseesOf);
    const templateOf = await this.templates.inForce(tx);
    const { reminders } = await this.rules.inForce(tx);
    const routers = new Map<ChannelName, Router>();
    for (const channel of this.channels) routers.set(channel.id, await channel.router(tx));
    const broadcasts = await this.broadcasts.behind(tx, notices);
    const firstNumber = await this.notices.reserveNumbers(tx, notices.length);
    const programs = new Map<string, ProgramDocument>();
    const termsOf = new Map<EventRecord, ProgramDocument>();
    const wordings = new Wordings();
    const [rows, deliveries]: [WordedNotice[], NewDelivery[]] = [[], []];

    for (const [index, notice] of notices.entries()) {
      const { kind, programId, eventKey, details, createdAt } = notice;
      const number = firstNumber + index;
      const reach = itemAt(reaches, index);
      const { language } = reach;
      const program = programs.get(programId) ?? (await this.programs.known(programId));
      programs.set(programId, program);
      const event = eventKey === null ? undefined : eventOf(eventKey);
      const terms = event ? (termsOf.get(event) ?? (await this.programs.of(event))) : program;
      if (event) termsOf.set(event, terms);
      const broadcast = broadcasts.get(details.broadcast) ?? null;

      const wordingId = wordings.idFor(notice, language, (blanked) => ({
        ...render(
          templateOf({ programId, kind: details.variant ?? kind, language }),
          variablesOf({ program: terms, event, broadcast, today: dateOf(createdAt), ...blanked }, language),
        ),
        facts: { ...sharedFactsOf(notice, terms, event), on: broadcast?.on ?? undefined },
      }));
      rows.push({ notice, number, id: randomUUID(), wordingId });
      if (notice.isForInboxOnly) continue;

      const routed = { notice, reach, chosen: chosenChannels(offeredChannels(program, kind, reminders), reach) };
      for (const [channel, route] of routers) {
        for (const destination of route(routed)) {
          deliveries.push({ channel, noticeNumber: number, priority: priorityOf(kind), ...destination });
        }
      }
    }

    await this.notices.add(tx, rows, wordings.all);
    await this.deliveries.add(tx, deliveries);
  }
}
