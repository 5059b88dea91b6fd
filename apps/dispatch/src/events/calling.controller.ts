import { Controller } from '@nestjs/common';
import {
  type CalledEvent,
  callEvent,
  type EventPlan,
  type InputOf,
  type Preview,
  previewEvent,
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
import { Actor, catchUpOn, Clock, Input, ProgramCopies, refuseBrokenRules, Serves } from '#service-kit';
import { surveyAudience } from '../calls/audience';
import { Calls } from '../calls/calls';
import { draftEntity } from '../drafts/draft.entity';
import { loadSchedule } from '../programs/schedules';
import { toCalledEvent } from './event.entity';
import { Events, EVENTS_LOCK, type NewEvent } from './events';
import { planEvent } from './plan-event';

@Controller()
export class CallingController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly events: Events,
    private readonly calls: Calls,
  ) {}

  @Serves(previewEvent)
  async preview(@Input() { programId, body }: InputOf<typeof previewEvent>): Promise<Preview> {
    const { program, event } = await this.prepare(programId, body);
    return this.examine(this.database, program, event);
  }

  @Serves(callEvent)
  async call(@Input() { programId, body }: InputOf<typeof callEvent>, @Actor() by: string): Promise<CalledEvent> {
    const { program, event: wanted } = await this.prepare(programId, body);
    const called = await this.database.transaction(async (tx) => {
      await tx.lock(EVENTS_LOCK);
      const earlier = await this.events.findSame(tx, wanted, 'id');
      if (earlier !== undefined) return earlier;

      const { brokenRules } = await this.examine(tx, program, wanted);
      refuseBrokenRules(notOverridden(brokenRules, body.override?.rules ?? []));
      const event = await this.events.create(
        tx,
        wanted,
        { by, action: 'call', reason: body.causeNote, override: body.override },
        'date',
      );
      await tx.entities.delete(draftEntity, { programId, id: event.id });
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
    const schedule = await loadSchedule(sql, program.id);
    const audience = await surveyAudience(sql, event);
    const brokenRules = [
      ...brokenStartRules(time, now),
      ...brokenEventRules(program, time, { schedule, announcedAt: now, cause: event.cause ?? undefined }),
      ...brokenControlRules(program, event.controlGroup?.percent),
      ...audience.brokenRules,
    ];
    return { ...audience, brokenRules };
  }
}
