import { Injectable } from '@nestjs/common';
import {
  historyLine,
  type holdPeriod,
  type InputOf,
  type listPeriods,
  type Page,
  type PeriodState,
  type releasePeriod,
  toPage,
} from '#contracts';
import type { Sql, Transaction } from '#database';
import {
  CAMPAIGN,
  ConflictError,
  nameOfPeriod,
  type Period,
  statementPeriodOf,
  timetableOf,
  withEvents,
} from '#domain';
import { Clock } from '#service-kit';
import type { Catalog } from '../copies/catalog';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { EventsStore } from '../copies/events.store';
import { PeriodsStore } from '../periods/periods.store';
import type { StatementPeriod } from '../periods/statement-period';
import { CLOSES_LOCK } from './close-opening';
import { ClosesStore } from './closes.store';
import { type Hold, isAccepted } from './hold.entity';
import { HoldsStore } from './holds.store';
import { phrase } from './phrases';

const BY_CLOSE = { measuring: 'closing', held: 'held', posting: 'closing', closed: 'closed' } as const;

/** How far each period is closed, and operators' holds on it. */
@Injectable()
export class PeriodStatesService {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly events: EventsStore,
    private readonly periods: PeriodsStore,
    private readonly closes: ClosesStore,
    private readonly holds: HoldsStore,
  ) {}

  list({ programId, after, limit, skipsClosed, newestFirst }: InputOf<typeof listPeriods>): Promise<Page<PeriodState>> {
    return this.copies.whenFresh(async (tx) => {
      const catalog = await this.catalogs.load(tx);
      const program = withEvents(catalog.programOn(programId));
      const called = await this.events.calledPeriods(tx, programId);
      const closed = await this.closes.closedPeriods(tx, programId);
      const names = [...new Set([...called].map((period) => statementPeriodOf(program, period)))]
        .filter((name) => after === undefined || (newestFirst ? name < after : name > after))
        .filter((name) => !skipsClosed || !closed.has(name))
        .sort();
      const { items, next } = toPage(newestFirst ? names.reverse() : names, limit, String);

      const states: PeriodState[] = [];
      for (const name of items) {
        states.push(await this.stateOf(tx, await this.periods.load(tx, catalog, programId, name)));
      }
      return { items: states, next };
    });
  }

  hold(input: InputOf<typeof holdPeriod>, by: string): Promise<PeriodState> {
    return this.changeHold(input, async (tx, period, hold) => {
      if (hold.isHeld) return hold;
      const status = (await this.closes.findFinal(tx, period))?.status;
      if (status === 'posting' || status === 'closed') {
        throw new ConflictError(phrase('period-already-closed', { period: nameOfPeriod(period.name) }), 'period');
      }
      const entry = await this.clock.record(tx, { by, ...historyLine('hold', input.body.reason) });
      return { ...hold, isHeld: true, history: [...hold.history, entry] };
    });
  }

  release(input: InputOf<typeof releasePeriod>, by: string): Promise<PeriodState> {
    const { reason, acceptsGaps } = input.body;
    return this.changeHold(input, async (tx, period, hold) => {
      const gaps = acceptsGaps ? (await this.periods.findGaps(tx, period)).filter((gap) => !isAccepted(hold, gap)) : [];
      if (!hold.isHeld && gaps.length === 0) return hold;
      const names = [...new Set(gaps.map(({ area, date }) => `area ${area} on ${date}`))];
      const line =
        gaps.length === 0
          ? historyLine('release', reason)
          : historyLine('release-accepting-gaps', reason, { gaps: names });
      return {
        ...hold,
        isHeld: false,
        acceptedGaps: [...hold.acceptedGaps, ...gaps.map(({ area, date }) => ({ area, date }))],
        history: [...hold.history, await this.clock.record(tx, { by, ...line })],
      };
    });
  }

  async stateOf(sql: Sql, period: StatementPeriod): Promise<PeriodState> {
    const { preliminary, final, deadline } = timetableOf(period.program, period.name);
    const { isHeld, history } = await this.holds.load(sql, period);
    const close = await this.closes.findFinal(sql, period);
    const beforeClose = isHeld || (await this.closes.isAnyHeld(sql, period)) ? 'held' : 'open';
    return {
      period: period.name,
      status: period.isBeforeCutOver ? 'before-cut-over' : close === null ? beforeClose : BY_CLOSE[close.status],
      preliminaryAt: preliminary?.toISOString() ?? null,
      finalAt: final?.toISOString() ?? null,
      deadlineAt: deadline?.toISOString() ?? null,
      closeId: close?.id ?? null,
      isHeldByOperator: isHeld,
      history,
    };
  }

  /** Whether it was closed here, or ended under the old system. */
  async isCampaignOver(sql: Sql, catalog: Catalog, programId: string): Promise<boolean> {
    const campaign = await this.periods.load(sql, catalog, programId, CAMPAIGN);
    return campaign.isBeforeCutOver || (await this.closes.findFinal(sql, campaign))?.status === 'closed';
  }

  private changeHold(
    input: { programId: string; period: Period },
    work: (tx: Transaction, period: StatementPeriod, hold: Hold) => Promise<Hold>,
  ): Promise<PeriodState> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const period = await this.periods.load(tx, await this.catalogs.load(tx), input.programId, input.period);
      await this.holds.save(tx, await work(tx, period, await this.holds.load(tx, period)));
      await this.closes.recheckPeriod(tx, period);
      return this.stateOf(tx, period);
    });
  }
}
