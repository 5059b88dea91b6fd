import { Controller } from '@nestjs/common';
import {
  type EventRecord,
  eventSchema,
  getExpectedBaseline,
  getOwnExpectedBaseline,
  type InputOf,
  type MemberAccess,
  type ResponseOf,
  topics,
} from '#contracts';
import { Database } from '#database';
import { expectBaseline, parseEventTime } from '#domain';
import { Bus } from '#messaging';
import { explainExpectedBaseline } from '#reporting';
import { catchUpOn, CurrentMember, found, Input, isVisibleTo, ProgramCopies, Serves } from '#service-kit';
import type { CalledSite } from './due-measurements';
import { loadSites } from './site-histories';

type Request = InputOf<typeof getExpectedBaseline>;

@Controller()
export class ExpectedBaselinesController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(getExpectedBaseline)
  get(@Input() request: Request): Promise<ResponseOf<typeof getExpectedBaseline>> {
    return this.expect(request);
  }

  @Serves(getOwnExpectedBaseline)
  getOwn(
    @Input() input: InputOf<typeof getOwnExpectedBaseline>,
    @CurrentMember() own: MemberAccess,
  ): Promise<ResponseOf<typeof getExpectedBaseline>> {
    return this.expect({ ...input, supplyPoint: own.supplyPoint }, own);
  }

  private async expect(request: Request, own?: MemberAccess): Promise<ResponseOf<typeof getExpectedBaseline>> {
    const { programId, eventId, supplyPoint } = request;
    // A member may open the notice before the call has arrived here.
    if ((await this.findCall(request)) === undefined) await catchUpOn(this.bus, [topics.members, topics.calls]);
    const held = await this.findCall(request);
    const call = found(
      held && isVisibleTo(own, held.contractId, held.record.date) ? held : undefined,
      `standing call to ${supplyPoint} for event ${eventId} of ${programId}`,
    );

    const { baseline: rules } = await this.programs.of(call.record);
    const event = parseEventTime(call.record);
    const siteOf = await loadSites(this.database, [call], () => call.record);
    return {
      event: eventSchema.parse(call.record),
      ...explainExpectedBaseline(rules, event, expectBaseline(rules, event, siteOf(call))),
    };
  }

  private findCall({
    programId,
    eventId,
    supplyPoint,
  }: Request): Promise<(CalledSite & { record: EventRecord }) | undefined> {
    return this.database.row(
      `SELECT c.*, e.record, contracts.starts_on AS supply_starts_on, contracts.is_exporting
       FROM events e JOIN calls c ON c.event_key = e.key JOIN contracts ON contracts.id = c.contract_id
       WHERE e.program_id = $1 AND e.id = $2 AND c.supply_point = $3 AND NOT e.is_cancelled 
         AND NOT c.is_withdrawn AND NOT c.is_held_back`,
      [programId, eventId, supplyPoint],
    );
  }
}
