import { Controller } from '@nestjs/common';
import { holdPeriod, type InputOf, listPeriods, type Page, type PeriodState, releasePeriod, toPage } from '#contracts';
import type { Transaction } from '#database';
import { ConflictError, type Period, statementPeriodOf, withEvents } from '#domain';
import { Actor, Clock, Input, Serves } from '#service-kit';
import { Catalog } from '../copies/catalog';
import { Copies } from '../copies/copies';
import { CLOSES_LOCK, findFinalClose } from './closes';
import { findGaps, type Hold, isAccepted, loadHold, saveHold } from './holds';
import { stateOf } from './period-state';
import { StatementPeriod } from './periods';

@Controller()
export class PeriodsController {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
  ) {}

  @Serves(listPeriods)
  list(@Input() input: InputOf<typeof listPeriods>): Promise<Page<PeriodState>> {
    const { programId, after, limit, skipsClosed, newestFirst } = input;
    return this.copies.whenFresh(async (tx) => {
      const catalog = await Catalog.load(tx);
      const program = withEvents(catalog.programOn(programId));
      const rows = await tx.rows<{ period: Period }>(
        'SELECT DISTINCT period FROM events WHERE program_id = $1 AND NOT is_imported',
        [programId],
      );
      const closed = await tx.value<Period[]>(
        `SELECT ARRAY (SELECT unnest(periods) FROM closes WHERE program_id = $1 AND kind = 'final' AND status = 'closed')`,
        [programId],
      );
      const names = [...new Set(rows.map(({ period }) => statementPeriodOf(program, period)))]
        .filter((name) => after === undefined || (newestFirst ? name < after : name > after))
        .filter((name) => !skipsClosed || !closed.includes(name))
        .sort();
      const { items, next } = toPage(newestFirst ? names.reverse() : names, limit, String);

      const states: PeriodState[] = [];
      for (const name of items) {
        states.push(await stateOf(tx, await StatementPeriod.load(tx, catalog, programId, name)));
      }
      return { items: states, next };
    });
  }

  @Serves(holdPeriod)
  hold(@Input() input: InputOf<typeof holdPeriod>, @Actor() by: string): Promise<PeriodState> {
    return this.change(input, async (tx, period, hold) => {
      if (hold.isHeld) return hold;
      const status = (await findFinalClose(tx, period))?.status;
      if (status === 'posting' || status === 'closed') {
        throw new ConflictError(`${period.name} is already closed`, 'period');
      }
      const entry = await this.clock.record(tx, { by, action: 'hold', reason: input.body.reason });
      return { ...hold, isHeld: true, history: [...hold.history, entry] };
    });
  }

  @Serves(releasePeriod)
  release(@Input() input: InputOf<typeof releasePeriod>, @Actor() by: string): Promise<PeriodState> {
    const { reason, acceptsGaps } = input.body;
    return this.change(input, async (tx, period, hold) => {
      const gaps = acceptsGaps ? (await findGaps(tx, period)).filter((gap) => !isAccepted(hold, gap)) : [];
      if (!hold.isHeld && gaps.length === 0) return hold;
      const names = new Set(gaps.map(({ area, date }) => `area ${area} on ${date}`));
      const action = gaps.length === 0 ? 'release' : `release, accepting the gaps in ${[...names].join(', ')}`;
      return {
        isHeld: false,
        acceptedGaps: [...hold.acceptedGaps, ...gaps.map(({ area, date }) => ({ area, date }))],
        history: [...hold.history, await this.clock.record(tx, { by, action, reason })],
      };
    });
  }

  private change(
    input: { programId: string; period: Period },
    work: (tx: Transaction, period: StatementPeriod, hold: Hold) => Promise<Hold>,
  ): Promise<PeriodState> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const period = await StatementPeriod.load(tx, await Catalog.load(tx), input.programId, input.period);
      await saveHold(tx, period, await work(tx, period, await loadHold(tx, period)));
      return stateOf(tx, period);
    });
  }
}
