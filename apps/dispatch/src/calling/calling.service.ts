import { Injectable } from '@nestjs/common';
import {
  type CalledEvent,
  type callEvent,
  type EventPlan,
  historyLine,
  type InputOf,
  type Preview,
  type previewEvent,
  topics,
} from '#contracts';
import { Database, type Sql, type Transaction } from '#database';
import {
  brokenControlRules,
  brokenEventRules,
  type BrokenRule,
  brokenStartRules,
  eventIdAt,
  type Fault,
  formatDay,
  freeEventId,
  type IsoDate,
  parseEventTime,
  type Program,
  roomForPastEvents,
  warningsOfFewDays,
} from '#domain';
import type { Phrase } from '#i18n';
import { Bus } from '#messaging';
import { catchUpOn, Clock, differencesFrom, type EventsVersion, ProgramCopies, refuseIfAny } from '#service-kit';
import { type Survey, surveyOf } from '../calls/audience-rules';
import { CallsService } from '../calls/calls.service';
import { CallsStore } from '../calls/calls.store';
import { differencesInDraft } from '../drafts/draft-preconditions';
import { DraftsStore } from '../drafts/drafts.store';
import { callOf } from '../events/event-history';
import { differencesInRules, priceFact, refuseAsTaken } from '../events/event-preconditions';
import { statusOf } from '../events/event-view';
import type { StoredEvent } from '../events/event.entity';
import { EventsService } from '../events/events.service';
import { EventsStore } from '../events/events.store';
import { planEvent } from '../events/plan-event';
import { MarketService } from '../market/market.service';
import { SchedulesStore } from '../schedules/schedules.store';
import { SpendingService } from '../spending/spending.service';
import { EventWriter, type NewEvent, type Why } from './event-writer';
import { enforceRules } from './overrides';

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
    private readonly shown: EventsService,
    private readonly writer: EventWriter,
    private readonly callsStore: CallsStore,
    private readonly calls: CallsService,
    private readonly spending: SpendingService,
    private readonly market: MarketService,
  ) {}

  async preview({ programId, body }: InputOf<typeof previewEvent>): Promise<Preview> {
    const id = body.id ?? (await this.findFreeId(programId, eventIdAt(parseEventTime(body))));
    const version = await this.getReady(programId, body.date);
    const [program, event] = [version.document, newEventOf(version, { ...body, id })];
    const { sitesByArea, ...survey } = await this.examine(this.database, program, event);
    const held = await this.events.find(this.database, programId, id);
    const draft = await this.drafts.find(this.database, programId, id);
    const now = await this.clock.now();
    return {
      id,
      programVersion: event.programVersion,
      unitPrice: event.unitPrice,
      ...survey,
      meanPrice: await this.market.meanPrice(parseEventTime(event), sitesByArea),
      warnings: await this.warningsOf(program, event),
      eventOfId: held && { status: statusOf(held, now), calledAt: callOf(held).at, calledBy: callOf(held).by },
      draftOfId: draft && { version: draft.version, savedAt: draft.savedAt, savedBy: draft.savedBy },
    };
  }

  async call({ programId, body }: InputOf<typeof callEvent>, by: string): Promise<CalledEvent> {
    const { causeNote, expected } = body;
    const version = await this.getReady(programId, body.date);
    const wanted = newEventOf(version, body);
    const called = await this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      const held = await this.events.find(tx, programId, wanted.id);
      if (held !== null && expected !== undefined) refuseAsTaken(held);
      if (held?.isCancelled) refuseAsTaken(held, 'conflict');
      const earlier = await this.writer.findSame(tx, wanted, 'id');
      if (earlier !== undefined) return earlier;

      const survey = await this.examine(tx, version.document, wanted);
      refuseIfAny('changed', [
        ...differencesFromPreview(expected, wanted, survey),
        ...differencesInDraft(wanted.id, expected?.draftVersion, await this.drafts.find(tx, programId, wanted.id)),
      ]);
      const override = enforceRules(survey.brokenRules, body.override);
      return this.create(tx, wanted, { by, ...historyLine('call', causeNote), override });
    });
    return this.shown.show(this.database, called);
  }

  /** Before a call's transaction. Resolves to the terms of that day. */
  async getReady(programId: string, date: IsoDate): Promise<EventsVersion> {
    const version = await this.programs.inForce(programId, date);
    // Someone who joined a moment ago must not be passed over.
    await catchUpOn(this.bus, [topics.members]);
    return version;
  }

  /** The caller holds the events' lock, here and until it has called. */
  async findBrokenRules(tx: Transaction, version: EventsVersion, plan: EventPlan): Promise<BrokenRule[]> {
    return (await this.examine(tx, version.document, newEventOf(version, plan))).brokenRules;
  }

  async callUnattended(
    tx: Transaction,
    version: EventsVersion,
    plan: EventPlan,
    by: string,
    reason: string | Phrase | null,
  ): Promise<void> {
    await tx.attempt(() => this.create(tx, newEventOf(version, plan), { by, ...historyLine('call', reason) }));
  }

  /** Only earlier events are known here. Gaps in the readings can take further days. */
  private async warningsOf({ baseline }: Program, event: NewEvent): Promise<Preview['warnings']> {
    const { days, spare } = roomForPastEvents(baseline, parseEventTime(event).day);
    const room = { dates: days.map(formatDay), spare, countsAcceptedOnly: baseline.pastEventDays === 'accepted' };
    const { short, sites } = await this.callsStore.sampleShortOfDays(this.database, event, room);
    return warningsOfFewDays(baseline, short, sites);
  }

  private async findFreeId(programId: string, stem: string): Promise<string> {
    return freeEventId(stem, await this.events.takenIds(this.database, programId, stem));
  }

  private async create(tx: Transaction, wanted: NewEvent, why: Why): Promise<StoredEvent> {
    const event = await this.writer.create(tx, wanted, why, 'date');
    await this.drafts.remove(tx, event.programId, event.id);
    return { ...event, calledSites: await this.calls.callAudience(tx, event) };
  }

  private async examine(sql: Sql, program: Program, event: NewEvent): Promise<Survey> {
    const [time, now] = [parseEventTime(event), await this.clock.now(sql)];
    const schedule = await this.schedules.of(sql, program.id);
    const audience = await this.callsStore.surveyAudience(sql, event);
    const survey = surveyOf(audience, event.target.skipsCalledSites === true);
    const brokenRules = [
      ...brokenStartRules(time, now),
      ...brokenEventRules(program, time, { schedule, announcedAt: now, cause: event.cause ?? undefined }),
      ...brokenControlRules(program, event.controlGroup?.percent),
      ...survey.brokenRules,
      ...(await this.spending.brokenByCall(sql, event, survey.sites)),
    ];
    return { ...survey, brokenRules };
  }
}

function newEventOf(version: EventsVersion, plan: EventPlan): NewEvent {
  const { cause, causeNote, target } = plan;
  const controlGroup = plan.controlGroup && {
    percent: plan.controlGroup.percent,
    seed: plan.controlGroup.seed ?? `${version.document.id}/${plan.id}`,
  };
  return { ...planEvent(version, plan), cause, causeNote, target, controlGroup, isImported: false };
}

function differencesFromPreview(
  { brokenRules, ...expected }: InputOf<typeof callEvent>['body']['expected'] = {},
  event: NewEvent,
  survey: Survey,
): Fault[] {
  return [
    ...differencesFrom<Omit<typeof expected, 'draftVersion'>>(expected, {
      programVersion: { name: { en: 'the version of the terms', ja: '規約の版' }, now: event.programVersion },
      unitPrice: priceFact(event.unitPrice, expected.unitPrice),
      sites: { name: { en: 'the number of sites to call', ja: '対象の地点数' }, now: survey.sites },
      heldBackSites: { name: { en: 'the number of sites held back', ja: '対照群の地点数' }, now: survey.heldBackSites },
    }),
    ...differencesInRules(brokenRules, survey.brokenRules),
  ];
}
