import { Injectable } from '@nestjs/common';
import { type CutOver, historyLine, type InputOf, type setCutOver } from '#contracts';
import { ConflictError, daysOfPeriod, InputError, parseDay, periodOf } from '#domain';
import { Clock, refuseIfChanged } from '#service-kit';
import { CLOSES_LOCK } from '../closes/close-opening';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { MovingInStore } from './moving-in.store';
import { phrase } from './phrases';

@Injectable()
export class CutOverService {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly store: MovingInStore,
  ) {}

  set({ programId, body: { on, reason, expected } }: InputOf<typeof setCutOver>, by: string): Promise<CutOver> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      await tx.lock(LEDGER_LOCK);
      const program = (await this.catalogs.load(tx)).programOn(programId);
      const held = await this.store.loadCutOver(tx, programId);
      refuseIfChanged(expected, { on: { name: { en: 'the cut-over', ja: '移行日' }, now: held.on } });
      if (held.on === on) return held;

      if (program.kind === 'demand-response' && program.reward.period === 'month' && !on.endsWith('-01')) {
        throw new InputError(phrase('cut-over-within-month'), 'on');
      }
      const period = program.kind === 'demand-response' ? periodOf(program.reward, parseDay(on)) : on;
      if (daysOfPeriod(period).startsOn !== on) {
        throw new InputError(phrase('cut-over-within-season', { period }), 'on');
      }
      const isPostponed = held.on !== null && held.on > (await this.clock.today(tx)) && on > held.on;
      if (!isPostponed && (await this.store.hasBegun(tx, programId))) {
        throw new ConflictError(phrase('cut-over-is-fixed', { programId }), 'on');
      }

      const entry = await this.clock.record(tx, { by, ...historyLine('set-cut-over', reason, { on }) });
      const cutOver = { programId, on, history: [...held.history, entry] };
      await this.store.saveCutOver(tx, cutOver);
      return cutOver;
    });
  }
}
