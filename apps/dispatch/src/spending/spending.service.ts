import { Injectable } from '@nestjs/common';
import { type EventRecord, historyLine, type InputOf, type setSpendingLimits, type SpendingLimits } from '#contracts';
import { Database, type Sql } from '#database';
import {
  brokenBudgetRules,
  brokenCeilingRules,
  type BrokenRule,
  costOf,
  Decimal,
  parseEventTime,
  type Spending,
} from '#domain';
import { Clock, refuseIfChanged } from '#service-kit';
import { EventsStore } from '../events/events.store';
import { SpendingStore } from './spending.store';

type Planned = Pick<EventRecord, 'programId' | 'id' | 'date' | 'start' | 'end' | 'unitPrice'>;

/** A program's price ceiling and budget. Nobody can override them, only change them. */
@Injectable()
export class SpendingService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly events: EventsStore,
    private readonly store: SpendingStore,
  ) {}

  async show(sql: Sql, programId: string): Promise<SpendingLimits> {
    const limits = await this.store.loadLimits(sql, programId);
    const { budget, history } = limits;
    const committed = budget && costOf(budget, await this.store.listSpending(sql, programId, budget)).toFixed();
    return { ...limits, revision: history.length, committed };
  }

  set({ programId, body }: InputOf<typeof setSpendingLimits>, by: string): Promise<SpendingLimits> {
    const { mostUnitPrice, budget, reason, expected } = body;
    return this.database.transaction(async (tx) => {
      await this.events.lock(tx);
      const { history } = await this.store.loadLimits(tx, programId);
      refuseIfChanged(expected, {
        revision: { name: { en: "the limits' revision", ja: '設定の版' }, now: history.length },
      });
      const values = { mostUnitPrice: mostUnitPrice ?? '-', budget: budget?.amount ?? '-' };
      const entry = await this.clock.record(tx, { by, ...historyLine('set-spending-limits', reason, values) });
      await this.store.saveLimits(tx, { programId, mostUnitPrice, budget, history: [...history, entry] });
      return this.show(tx, programId);
    });
  }

  brokenByCall(sql: Sql, event: Planned, sites: number): Promise<BrokenRule[]> {
    return this.examine(sql, event, undefined, sites);
  }

  /** One that makes an event no dearer breaks nothing, whatever the limits have since become. */
  brokenByAmendment(sql: Sql, called: Planned, amended: Planned): Promise<BrokenRule[]> {
    return this.examine(sql, amended, called, 0);
  }

  private async examine(sql: Sql, event: Planned, before: Planned | undefined, sites: number): Promise<BrokenRule[]> {
    const { programId, id, date, unitPrice } = event;
    const { mostUnitPrice, budget } = await this.store.loadLimits(sql, programId);
    const isRaised = before === undefined || new Decimal(unitPrice).greaterThan(before.unitPrice);
    const broken = isRaised ? brokenCeilingRules(mostUnitPrice, unitPrice) : [];
    if (budget === null || date < budget.from || date > budget.through) return broken;

    const all = await this.store.listSpending(sql, programId, budget);
    const [held, others] = [all.find((each) => each.id === id), all.filter((each) => each.id !== id)];
    const { startSlot, endSlot } = parseEventTime(event);
    const sitesOf = before === undefined ? sites : (held?.sites ?? 0);
    const spending: Spending = {
      unitPrice,
      slots: endSlot - startSlot,
      sites: sitesOf,
      measuredSites: 0,
      measuredKwh: '0',
    };
    if (before && held && costOf(budget, [spending]).lessThanOrEqualTo(costOf(budget, [held]))) return broken;
    return [...broken, ...brokenBudgetRules(budget, spending, others)];
  }
}
