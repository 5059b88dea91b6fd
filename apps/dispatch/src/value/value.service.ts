import { Injectable } from '@nestjs/common';
import {
  historyLine,
  type InputOf,
  type listPricedEvents,
  type ResponseOf,
  type setValueAssumptions,
  type StoredAssumptions,
} from '#contracts';
import { Database, type Sql } from '#database';
import { hasEnded, parseDay, parseEventTime, takesAcceptances, withEvents } from '#domain';
import { Clock, ProgramCopies, refuseIfChanged } from '#service-kit';
import { EventsStore } from '../events/events.store';
import { MarketService } from '../market/market.service';
import { AssumptionsStore } from './assumptions.store';

/** Dispatch's part of a program's value. */
@Injectable()
export class ValueService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly events: EventsStore,
    private readonly market: MarketService,
    private readonly store: AssumptionsStore,
  ) {}

  async showAssumptions(sql: Sql, programId: string): Promise<StoredAssumptions> {
    const { assumptions, history } = await this.store.load(sql, programId);
    return { programId, ...assumptions, revision: history.length, history };
  }

  setAssumptions({ programId, body }: InputOf<typeof setValueAssumptions>, by: string): Promise<StoredAssumptions> {
    const { expected, ...assumptions } = body;
    return this.database.transaction(async (tx) => {
      await tx.lock('assumptions');
      const { history } = await this.store.load(tx, programId);
      refuseIfChanged(expected, {
        revision: { name: { en: "the assumptions' revision", ja: '前提の版' }, now: history.length },
      });
      const entry = await this.clock.record(tx, { by, ...historyLine('set-value-assumptions', null) });
      await this.store.save(tx, programId, { assumptions, history: [...history, entry] });
      return this.showAssumptions(tx, programId);
    });
  }

  /** All that have ended, since a period's events share its cost. Only those in the range are counted and priced. */
  async listPriced(input: InputOf<typeof listPricedEvents>): Promise<ResponseOf<typeof listPricedEvents>> {
    const { database } = this;
    const { programId, from = '0000', through = '9999' } = input;
    const [program, now] = [withEvents(await this.programs.known(programId)), await this.clock.now()];
    const ended = (await this.events.standing(database, programId)).filter((event) =>
      hasEnded(parseEventTime(event), now),
    );
    const shown = ended.filter(({ date }) => date >= from && date <= through);
    const withdrawn = await this.events.countWithdrawn(database, shown);
    const market = await this.market.known(
      database,
      shown.map(({ date }) => parseDay(date)),
    );

    const events = [];
    for (const event of ended) {
      const { key, id, date, start, end, direction, unitPrice, period } = event;
      const isCounted = shown.includes(event) && takesAcceptances(await this.programs.of(event));
      events.push({
        id,
        date,
        start,
        end,
        direction,
        unitPrice,
        period,
        calledSites: event.calledSites - (withdrawn.get(key) ?? 0),
        acceptedSites: isCounted ? (await this.events.countSites(database, event)).acceptedSites : null,
        prices: market.pricesDuring(parseEventTime(event)),
      });
    }
    return { program, assumptions: (await this.store.load(database, programId)).assumptions, events };
  }
}
