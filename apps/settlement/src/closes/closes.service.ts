import { Injectable } from '@nestjs/common';
import { type Close, closeSchema, type InputOf, type listCloses, type Page, toPage } from '#contracts';
import { Database, type Sql } from '#database';
import { at, ConflictError, dayAfterPeriod, nameOfPeriod, type Period, withEvents } from '#domain';
import { Clock, found, ProgramCopies, refuseIfAny } from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { EventsStore } from '../copies/events.store';
import { PeriodsStore } from '../periods/periods.store';
import type { StatementPeriod } from '../periods/statement-period';
import { CloseOpening, CLOSES_LOCK } from './close-opening';
import type { StoredClose } from './close.entity';
import { ClosesStore } from './closes.store';
import { phrase } from './phrases';

/** The closes that people ask for, and what became of each. */
@Injectable()
export class ClosesService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly events: EventsStore,
    private readonly periods: PeriodsStore,
    private readonly store: ClosesStore,
    private readonly opening: CloseOpening,
  ) {}

  close(programId: string, name: Period, by: string): Promise<Close> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const period = await this.periods.load(tx, await this.catalogs.load(tx), programId, name);
      const earlier = await this.store.findFinal(tx, period);
      if (earlier !== null) return this.withTotals(tx, earlier);

      await this.assertMayClose(tx, period);
      return this.withTotals(tx, await this.opening.openFinal(tx, period, by));
    });
  }

  /** No money moves for imported periods, so they may be closed again when more history has come. */
  closeImported(programId: string, wanted: readonly Period[], by: string): Promise<Close> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const { reward } = withEvents((await this.catalogs.load(tx)).programOn(programId));
      const imported = await this.events.importedPeriods(tx, programId);
      refuseIfAny(
        'conflict',
        wanted.flatMap((period, index) => {
          const place = `periods[${index}]`;
          at(place, () => dayAfterPeriod(reward, period));
          return imported.has(period) ? [] : [{ place, reason: phrase('period-has-no-imported-events', { period }) }];
        }),
      );

      const periods = [...new Set(wanted)].sort();
      const isFollowed = reward.corrections === 'any-time';
      const close = await this.opening.open(tx, { programId, kind: 'imported', periods, isFollowed, requestedBy: by });
      return this.withTotals(tx, close);
    });
  }

  async list(input: InputOf<typeof listCloses>): Promise<Page<Close>> {
    const { programId, limit } = input;
    await this.programs.known(programId);
    const rows = await this.store.list(this.database, { ...input, limit: limit + 1 });
    const { items, next } = toPage(rows, limit, ({ id }) => id);
    const closes: Close[] = [];
    for (const close of items) closes.push(await this.withTotals(this.database, close));
    return { items: closes, next };
  }

  async get(programId: string, closeId: string): Promise<Close> {
    const close = await this.store.find(this.database, programId, closeId);
    return this.withTotals(this.database, found(close, phrase('close-not-found', { closeId, programId })));
  }

  private async assertMayClose(sql: Sql, statementPeriod: StatementPeriod): Promise<void> {
    const { program, name, cutOverOn, isBeforeCutOver, endsOn } = statementPeriod;
    const period = nameOfPeriod(name);
    if ((await this.events.importedPeriods(sql, program.id)).has(name)) {
      throw new ConflictError(phrase('period-is-imported', { period }), 'period');
    }
    if (isBeforeCutOver) {
      throw new ConflictError(phrase('period-before-cut-over', { period, cutOverOn: cutOverOn ?? '' }), 'period');
    }
    if (endsOn > (await this.clock.today(sql))) {
      throw new ConflictError(phrase('period-has-not-ended', { period }), 'period');
    }
  }

  private async withTotals(sql: Sql, close: StoredClose): Promise<Close> {
    const totals = await this.store.totals(sql, close.id);
    return closeSchema.parse({ ...close, ...totals, requestedAt: close.requestedAt.toISOString() });
  }
}
