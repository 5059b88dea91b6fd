import { Injectable } from '@nestjs/common';
import {
  historyLine,
  type InputOf,
  type removeTrigger,
  type replayTrigger,
  type ResponseOf,
  type saveTrigger,
  type Trigger,
} from '#contracts';
import { Database } from '#database';
import {
  assertReplayable,
  assertTriggerFits,
  ConflictError,
  dayOf,
  formatDay,
  InputError,
  parseDay,
  parseEventTime,
  type Program,
  replay,
  type TriggerRule,
  windowOf,
} from '#domain';
import { Clock, found, ProgramCopies, refuseIfChanged } from '#service-kit';
import { EventsStore } from '../events/events.store';
import { daysFrom } from '../market/market.service';
import { MarketStore } from '../market/market.store';
import { phrase } from '../phrases';
import { SpendingStore } from '../spending/spending.store';
import type { StoredTrigger } from './trigger.entity';
import { TriggersStore } from './triggers.store';

const MOST_TRIGGERS = 50;
const REVISION = { en: "the trigger's revision", ja: '自動発動ルールの版' };

@Injectable()
export class TriggersService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly events: EventsStore,
    private readonly market: MarketStore,
    private readonly spending: SpendingStore,
    private readonly store: TriggersStore,
  ) {}

  async list(programId: string): Promise<Trigger[]> {
    await this.programs.known(programId);
    return (await this.store.list(this.database, programId)).map(toView);
  }

  async save({ programId, triggerId: id, body }: InputOf<typeof saveTrigger>, by: string): Promise<Trigger> {
    const { expected, ...settings } = body;
    const { document } = await this.programs.inForce(programId);
    // One that no longer fits the terms must still be able to be turned off.
    if (settings.mode !== 'off') assertFits(settings.rule, document);
    return this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      const all = await this.store.list(tx, programId);
      const history = all.find((trigger) => trigger.id === id)?.history ?? [];
      refuseIfChanged(expected, { revision: { name: REVISION, now: history.length } });
      if (history.length === 0 && all.length >= MOST_TRIGGERS) {
        throw new ConflictError(phrase('too-many-triggers', { most: MOST_TRIGGERS }));
      }
      const now = await this.clock.now(tx);
      const tomorrow = dayOf(now) + 1;
      const nextDate = formatDay(now > windowOf(settings.rule, tomorrow)[1] ? tomorrow + 1 : tomorrow);
      const entry = await this.clock.record(tx, { by, ...historyLine('save-trigger', null, { mode: settings.mode }) });
      const trigger = { programId, id, ...settings, history: [...history, entry], nextDate, nextTryAt: now };
      await this.store.save(tx, trigger);
      return toView(trigger);
    });
  }

  remove({ programId, triggerId, body }: InputOf<typeof removeTrigger>): Promise<Trigger> {
    return this.database.transaction(async (tx) => {
      const held = found(
        await this.store.lock(tx, programId, triggerId),
        phrase('trigger-not-found', { triggerId, programId }),
      );
      refuseIfChanged(body.expected, { revision: { name: REVISION, now: held.history.length } });
      await this.store.remove(tx, held);
      return toView(held);
    });
  }

  async replay({ programId, body }: InputOf<typeof replayTrigger>): Promise<ResponseOf<typeof replayTrigger>> {
    const { document: program } = await this.programs.inForce(programId);
    const [firstDay, lastDay] = [parseDay(body.from), parseDay(body.through)];
    assertFits(body.rule, program);
    assertReplayable(firstDay, lastDay, 'through');
    const market = await this.market.read(this.database, daysFrom(firstDay, lastDay), body.rule.area);
    const { mostUnitPrice } = await this.spending.loadLimits(this.database, programId);
    const days = replay(body.rule, { program, market, firstDay, lastDay, mostUnitPrice }).map(
      ({ date, decidedAt, outcome, reason, event }) => {
        const prices = event === null ? {} : market.pricesDuring(parseEventTime({ date, ...event }));
        return { date, decidedAt, outcome, reason, event, prices };
      },
    );
    return { days };
  }
}

/** Names a fault's field as the request has it. */
function assertFits(rule: TriggerRule, program: Program): void {
  try {
    assertTriggerFits(rule, program);
  } catch (error) {
    throw error instanceof InputError && typeof error.place === 'string'
      ? new InputError(error.reason, `rule.${error.place}`)
      : error;
  }
}

function toView({ programId, id, name, mode, rule, tells, history }: StoredTrigger): Trigger {
  return { programId, id, name, mode, rule, tells, revision: history.length, history };
}
