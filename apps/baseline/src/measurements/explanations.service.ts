import { Injectable } from '@nestjs/common';
import {
  type EventRecord,
  eventSchema,
  type explainResult,
  type getExpectedBaseline,
  type MemberAccess,
  type ResponseOf,
  topics,
} from '#contracts';
import { Database } from '#database';
import { expectBaseline, formatDay, isComparison, monthlyRewardOf, parseEventTime, spanCovers } from '#domain';
import { Bus } from '#messaging';
import { explainExpectedBaseline, explainMeasurement, explainMonth, toResult } from '#reporting';
import { catchUpOn, findAddresses, found, isVisibleTo, Problem, ProgramCopies } from '#service-kit';
import { phrase } from '../phrases';
import { TotalsStore } from '../totals/totals.store';
import { type CalledSite, CalledSites } from './called-sites';
import { MeasurementsStore, type StoredMeasurement } from './measurements.store';
import { ownExplanation, ownReferenceDays } from './own-days';
import { unpackWorkings, type Workings } from './packed-workings';
import type { SiteAndEvent } from './site-and-event';
import { SiteHistoriesStore } from './site-histories.store';

/** A call, as the API names it. */
type CallAddress = Record<'programId' | 'eventId' | 'supplyPoint', string>;

type WithEvent<Item> = Item & { readonly record: EventRecord };

/** Shows how one site's figures come about: to staff, or to the `member` whose they are. */
@Injectable()
export class ExplanationsService {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly programs: ProgramCopies,
    private readonly totals: TotalsStore,
    private readonly calledSites: CalledSites,
    private readonly measurements: MeasurementsStore,
    private readonly histories: SiteHistoriesStore,
  ) {}

  async ofResult(
    call: CallAddress,
    wantedRevision: number | undefined,
    member?: MemberAccess,
  ): Promise<ResponseOf<typeof explainResult>> {
    const { programId, eventId, supplyPoint } = call;
    const held = await this.findMeasurement(call, wantedRevision);
    const { record, revision, workings } = found(
      held && isVisibleTo(member, held.contractId, held.record.date) ? held : undefined,
      phrase('measurement-not-found', { supplyPoint, eventId, programId }),
    );
    const measurement = found(unpackWorkings(workings), phrase('measurement-taken-back', { supplyPoint, eventId }));
    if (member !== undefined && showsAnotherTenant(member, record, measurement)) {
      throw new Problem('not-found', phrase('measurement-outside-contract', { revision, eventId }));
    }
    const result = toResult(supplyPoint, eventId, measurement);
    const program = await this.programs.of(record);
    const explanation = isComparison(measurement)
      ? explainMonth(monthlyRewardOf(program, record.monthlyReward ?? ''), measurement)
      : explainMeasurement(program, parseEventTime(record), measurement);
    const takenOverOn = member?.takenOverOn ?? null;
    return {
      ...result,
      baselineDays: result.baselineDays.filter((date) => date >= (takenOverOn ?? '')),
      revision,
      event: eventSchema.parse(record),
      explanation: ownExplanation(explanation, takenOverOn),
    };
  }

  async ofExpectedBaseline(call: CallAddress, member?: MemberAccess): Promise<ResponseOf<typeof getExpectedBaseline>> {
    const { programId, eventId, supplyPoint } = call;
    const held =
      (await this.findStandingCall(call)) ??
      // A member may open the notice before the call has arrived here.
      (await catchUpOn(this.bus, [topics.members, topics.calls]).then(() => this.findStandingCall(call)));
    const { record, ...called } = found(
      held && isVisibleTo(member, held.contractId, held.record.date) ? held : undefined,
      phrase('standing-call-not-found', { supplyPoint, eventId, programId }),
    );

    const { baseline: rules } = await this.programs.of(record);
    const event = parseEventTime(record);
    const siteOf = await this.histories.loadSites(this.database, [called], () => record);
    const expected = explainExpectedBaseline(rules, event, expectBaseline(rules, event, siteOf(called)));
    const referenceDays = ownReferenceDays(expected.referenceDays, member?.takenOverOn ?? null);
    return { event: eventSchema.parse(record), ...expected, referenceDays };
  }

  /** Without `revision`, the newest. */
  private async findMeasurement(
    call: CallAddress,
    revision?: number,
  ): Promise<WithEvent<StoredMeasurement> | undefined> {
    const located = await this.locate(call);
    if (located === undefined) return undefined;
    const all = await this.measurements.loadAll(this.database, [located]);
    const measurement = all.findLast((each) => each.revision === (revision ?? each.revision));
    return measurement && { ...measurement, record: located.record };
  }

  /** A call that is to be measured, or has been. */
  private async findStandingCall(call: CallAddress): Promise<WithEvent<CalledSite> | undefined> {
    const located = await this.locate(call);
    if (located === undefined || located.record.isCancelled || located.record.monthlyReward !== undefined) {
      return undefined;
    }
    const called = (await this.calledSites.load(this.database, [located]))(located);
    return called && !called.isWithdrawn && !called.isHeldBack ? { ...called, record: located.record } : undefined;
  }

  private async locate({ programId, eventId, supplyPoint }: CallAddress): Promise<WithEvent<SiteAndEvent> | undefined> {
    const record = await this.totals.findEvent(this.database, programId, eventId);
    const address = (await findAddresses(this.database, [supplyPoint])).get(supplyPoint);
    return record === undefined || address === undefined ? undefined : { record, address, eventKey: record.key };
  }
}

/** A revision from before the contract's dates were corrected. A successor's baseline rightly has the days before theirs. */
function showsAnotherTenant(member: MemberAccess, { date }: EventRecord, measurement: Workings): boolean {
  if (isComparison(measurement)) return !spanCovers(member, formatDay(measurement.firstDayRead));
  const days = 'selection' in measurement && member.takenOverOn === null ? measurement.selection.days : [];
  return (
    !spanCovers(member, date) || days.some(({ day, useWh }) => useWh !== undefined && formatDay(day) < member.startsOn)
  );
}
