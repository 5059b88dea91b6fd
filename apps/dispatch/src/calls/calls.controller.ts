import { Controller } from '@nestjs/common';
import {
  acceptEvent,
  acceptOwnEvent,
  callSchema,
  type InputOf,
  listCalls,
  listOwnEvents,
  type MemberAccess,
  type ResponseOf,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { AnswersAtOnce, Clock, CurrentMember, Input, Serves } from '#service-kit';
import { toOwnEvent } from '../events/event-view';
import { EventsStore } from '../events/events.store';
import { AcceptancesService } from './acceptances.service';
import { CallsStore } from './calls.store';

@Controller()
export class CallsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly events: EventsStore,
    private readonly calls: CallsStore,
    private readonly acceptances: AcceptancesService,
  ) {}

  @Serves(listCalls)
  async list(
    @Input() { programId, eventId, after = '', limit }: InputOf<typeof listCalls>,
  ): Promise<ResponseOf<typeof listCalls>> {
    const event = await this.events.get(this.database, programId, eventId);
    const calls = await this.calls.page(this.database, event, after, limit + 1);
    return toPage(
      calls.map((call) => callSchema.parse(call)),
      limit,
      ({ supplyPoint }) => supplyPoint,
    );
  }

  @Serves(listOwnEvents)
  async listOwn(
    @Input() { after, limit }: InputOf<typeof listOwnEvents>,
    @CurrentMember() member: MemberAccess,
  ): Promise<ResponseOf<typeof listOwnEvents>> {
    const calls = await this.calls.pageOfMember(this.database, member, after, limit + 1);
    const { items, next } = toPage(calls, limit, ({ eventKey }) => eventKey);
    const acceptances = new Map(items.map(({ eventKey, isAccepted }) => [eventKey, isAccepted]));
    const events = await this.events.withKeys(this.database, [...acceptances.keys()]);
    const now = await this.clock.now();
    return {
      items: events.toReversed().map((event) => toOwnEvent(event, acceptances.get(event.key) === true, now)),
      next,
    };
  }

  @Serves(acceptEvent)
  @AnswersAtOnce()
  async accept(@Input() input: InputOf<typeof acceptEvent>): Promise<ResponseOf<typeof acceptEvent>> {
    await this.acceptances.accept(input);
    return { isAccepted: true };
  }

  @Serves(acceptOwnEvent)
  @AnswersAtOnce()
  async acceptOwn(
    @Input() input: InputOf<typeof acceptOwnEvent>,
    @CurrentMember() member: MemberAccess,
  ): Promise<ResponseOf<typeof acceptOwnEvent>> {
    await this.acceptances.accept({ ...input, supplyPoint: member.supplyPoint }, member);
    return { isAccepted: true };
  }
}
