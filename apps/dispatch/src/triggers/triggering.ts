import { Injectable } from '@nestjs/common';
import { type EventPlan, TRIGGER_ACTOR } from '#contracts';
import { Database, type Transaction } from '#database';
import {
  blockedBy,
  type Day,
  decide,
  type Decision,
  describeFault,
  eventIdAt,
  formatDay,
  freeEventId,
  heldAgainst,
  InputError,
  isDayOff,
  missedDecision,
  parseDay,
  parseEventTime,
  windowOf,
} from '#domain';
import { Outbox } from '#messaging';
import { Clock, type EventsVersion, Worker } from '#service-kit';
import { CallingService } from '../calling/calling.service';
import { DraftsStore } from '../drafts/drafts.store';
import { EventsStore } from '../events/events.store';
import { MarketService } from '../market/market.service';
import { DecisionsStore, type StoredDecision } from './decisions.store';
import { alertsOf } from './staff-alerts';
import type { StoredTrigger } from './trigger.entity';
import { TriggersStore } from './triggers.store';

/** New data makes it try at once. This is for a budget that is raised, or a pause that ends. */
const TRY_AGAIN_MS = 30 * 60_000;

type Outcome = Decision & Pick<StoredDecision, 'eventId'>;

/** Decides each trigger's days in turn. A decision and its event commit together, under the events' lock. */
@Injectable()
export class Triggering extends Worker {
  readonly name = 'deciding triggers';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly events: EventsStore,
    private readonly drafts: DraftsStore,
    private readonly calling: CallingService,
    private readonly market: MarketService,
    private readonly decisions: DecisionsStore,
    private readonly triggers: TriggersStore,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return (await this.triggers.findDue(this.database, await this.clock.now())) !== null;
  }

  async work(): Promise<boolean> {
    const due = await this.triggers.findDue(this.database, await this.clock.now());
    if (due === null) return false;
    const version = await this.calling.getReady(due.programId, due.nextDate);
    await this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      const [trigger, now] = [await this.triggers.lock(tx, due.programId, due.id), await this.clock.now(tx)];
      if (trigger?.nextDate !== due.nextDate || trigger.mode === 'off' || trigger.nextTryAt > now) return;
      await this.triggers.save(tx, { ...trigger, ...(await this.step(tx, trigger, version, now)) });
    });
    return true;
  }

  /** Resolves to what is to be tried next, and when. */
  private async step(
    tx: Transaction,
    trigger: StoredTrigger,
    version: EventsVersion,
    now: Date,
  ): Promise<Pick<StoredTrigger, 'nextDate' | 'nextTryAt'>> {
    const { programId, id: triggerId, name: triggerName, mode, rule, nextDate } = trigger;
    const day = parseDay(nextDate);
    const [opensAt, closesAt] = windowOf(rule, day);
    if (now < opensAt) return { nextDate, nextTryAt: opensAt };
    const nextDay = { nextDate: formatDay(day + 1), nextTryAt: windowOf(rule, day + 1)[0] };
    const earlier = await this.decisions.find(tx, programId, triggerId, nextDate);
    if (earlier?.outcome === 'fired' || (earlier !== undefined && now > closesAt)) return nextDay;

    const decision = { ...(await this.act(tx, trigger, version, day, now)), triggerId, triggerName, mode };
    const isFinal = now >= closesAt || decision.outcome === 'fired' || decision.outcome === 'day-off';
    await this.decisions.save(tx, programId, decision, isFinal ? now : closesAt);
    if (decision.outcome !== earlier?.outcome) {
      await this.outbox.add(tx, alertsOf(trigger, version.document, decision, now));
    }
    return isFinal ? nextDay : { nextDate, nextTryAt: new Date(Math.min(+now + TRY_AGAIN_MS, +closesAt)) };
  }

  private async act(
    tx: Transaction,
    trigger: StoredTrigger,
    version: EventsVersion,
    day: Day,
    now: Date,
  ): Promise<Outcome> {
    const { programId, rule } = trigger;
    const market = await this.market.known(tx, [day], rule.area);
    const eventDays = await this.events.daysAround(tx, programId, day, rule.area);
    let decision = missedDecision(day, now);
    try {
      if (now > windowOf(rule, day)[1] && !isDayOff(rule, version.document, day)) return { ...decision, eventId: null };
      decision = decide(rule, day, { program: version.document, now, market, eventDays });
      return await this.fire(tx, trigger, version, decision);
    } catch (error) {
      // The terms may have changed since it was saved.
      if (!(error instanceof InputError)) throw error;
      return { ...blockedBy(decision, describeFault(error)), eventId: null };
    }
  }

  private async fire(
    tx: Transaction,
    trigger: StoredTrigger,
    version: EventsVersion,
    decision: Decision,
  ): Promise<Outcome> {
    const { programId, mode, rule } = trigger;
    const { outcome, date, event, reason, decidedAt } = decision;
    if (outcome !== 'fired' || event === null) return { ...decision, eventId: null };
    const stem = `${eventIdAt(parseEventTime({ date, ...event }))}-${trigger.id}`;
    const plan: EventPlan = {
      id: freeEventId(stem, await this.events.takenIds(tx, programId, stem)),
      date,
      ...event,
      causeNote: null,
      target: rule.area === null ? {} : { areas: [rule.area] },
      controlGroup: rule.controlPercent === null ? null : { percent: rule.controlPercent },
    };
    const broken = await this.calling.findBrokenRules(tx, version, plan);
    if (broken.length > 0) return { ...heldAgainst(decision, broken), eventId: null };
    if (mode === 'call') await this.calling.callUnattended(tx, version, plan, TRIGGER_ACTOR, reason);
    else await this.drafts.save(tx, programId, { event: plan, savedAt: decidedAt, savedBy: TRIGGER_ACTOR });
    return { ...decision, eventId: plan.id };
  }
}
