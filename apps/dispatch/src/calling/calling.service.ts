import { Injectable } from '@nestjs/common';
import {
  type CalledEvent,
  type callEvent,
  type EventPlan,
  historyLine,
  type InputOf,
  type Preview,
  topics,
} from '#contracts';
import { Database, type Sql } from '#database';
import {
  brokenControlRules,
  brokenEventRules,
  brokenStartRules,
  notOverridden,
  parseEventTime,
  type Program,
} from '#domain';
import { Bus } from '#messaging';
import { catchUpOn, Clock, ProgramCopies, refuseBrokenRules } from '#service-kit';
import { previewOf } from '../calls/audience-rules';
import { CallsService } from '../calls/calls.service';
import { CallsStore } from '../calls/calls.store';
import { DraftsStore } from '../drafts/drafts.store';
import { toCalledEvent } from '../events/event-view';
import { EventsStore } from '../events/events.store';
import { planEvent } from '../events/plan-event';
import { SchedulesStore } from '../schedules/schedules.store';
import { EventWriter, type NewEvent } from './event-writer';

@Injectable()
export class CallingService {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly schedules: SchedulesStore,
    private readonly drafts: DraftsStore,
    private readonly events: EventsStore,
    private readonly writer: EventWriter,
    private readonly callsStore: CallsStore,
    private readonly calls: CallsService,
  ) {}

  async preview(programId: string, plan: EventPlan): Promise<Preview> {
    const { program, event } = await this.prepare(programId, plan);
    return this.examine(this.database, program, event);
  }

  async call({ programId, body }: InputOf<typeof callEvent>, by: string): Promise<CalledEvent> {
    const { causeNote, override } = body;
    const { program, event: wanted } = await this.prepare(programId, body);
    const called = await this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      const earlier = await this.writer.findSame(tx, wanted, 'id');
      if (earlier !== undefined) return earlier;

      const { brokenRules } = await this.examine(tx, program, wanted);
      refuseBrokenRules(notOverridden(brokenRules, override?.rules ?? []));
      const event = await this.writer.create(tx, wanted, { by, ...historyLine('call', causeNote), override }, 'date');
      await this.drafts.remove(tx, programId, event.id);
      return { ...event, calledSites: await this.calls.callAudience(tx, event) };
    });
    return toCalledEvent(called, await this.clock.now());
  }

  private async prepare(programId: string, plan: EventPlan): Promise<{ program: Program; event: NewEvent }> {
    const { date, cause, causeNote, target } = plan;
    const version = await this.programs.inForce(programId, date);
    const controlGroup = plan.controlGroup && {
      percent: plan.controlGroup.percent,
      seed: plan.controlGroup.seed ?? `${programId}/${plan.id}`,
    };
    const event = { ...planEvent(version, plan), cause, causeNote, target, controlGroup, isImported: false };
    // Someone who joined a moment ago must not be passed over.
    await catchUpOn(this.bus, [topics.members]);
    return { program: version.document, event };
  }

  private async examine(sql: Sql, program: Program, event: NewEvent): Promise<Preview> {
    const [time, now] = [parseEventTime(event), await this.clock.now(sql)];
    const schedule = await this.schedules.of(sql, program.id);
    const audience = await this.callsStore.surveyAudience(sql, event);
    const preview = previewOf(audience, event.target.skipsCalledSites === true);
    const brokenRules = [
      ...brokenStartRules(time, now),
      ...brokenEventRules(program, time, { schedule, announcedAt: now, cause: event.cause ?? undefined }),
      ...brokenControlRules(program, event.controlGroup?.percent),
      ...preview.brokenRules,
    ];
    return { ...preview, brokenRules };
  }
}
