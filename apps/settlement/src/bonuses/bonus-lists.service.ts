import { Injectable } from '@nestjs/common';
import { type BonusList, type drawBonusList, historyLine, type InputOf } from '#contracts';
import type { Sql } from '#database';
import {
  CAMPAIGN,
  ConflictError,
  Decimal,
  InputError,
  isListed,
  type ListedBonus,
  type Program,
  withEvents,
} from '#domain';
import { Clock, found, refuseIfDifferent } from '#service-kit';
import { CloseOpening, CLOSES_LOCK } from '../closes/close-opening';
import { ClosesStore } from '../closes/closes.store';
import { PeriodStatesService } from '../closes/period-states.service';
import { CatalogStore } from '../copies/catalog.store';
import { Copies } from '../copies/copies';
import { AwardsStore } from './awards.store';
import type { StoredList } from './bonus-list.entity';
import { BonusListsStore } from './bonus-lists.store';
import { phrase } from './phrases';

type ListInput = InputOf<typeof drawBonusList>['body'];

const NONE = { en: 'none', ja: 'なし' };

@Injectable()
export class BonusListsService {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly closes: ClosesStore,
    private readonly closeOpening: CloseOpening,
    private readonly periodStates: PeriodStatesService,
    private readonly lists: BonusListsStore,
    private readonly awards: AwardsStore,
  ) {}

  /** Only begins it: `ListDrawing` goes on once its close has measured everything. */
  draw(programId: string, input: ListInput, by: string): Promise<BonusList> {
    const wanted = { ...input, targetKw: input.targetKw && new Decimal(input.targetKw).toFixed() };
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(CLOSES_LOCK);
      const earlier = await this.lists.find(tx, programId, input.id);
      if (earlier !== null) {
        refuseIfDifferent<ListInput>(earlier, wanted, phrase('bonus-list', { listId: input.id }));
        return this.withTotals(tx, earlier);
      }

      const catalog = await this.catalogs.load(tx);
      const rules = rulesFor(withEvents(catalog.programOn(programId)), input);
      if (!(await this.periodStates.isCampaignOver(tx, catalog, programId))) {
        throw new ConflictError(phrase('campaign-not-closed'), 'bonusId');
      }

      const close = await this.closeOpening.open(tx, {
        programId,
        kind: 'bonus-list',
        periods: [CAMPAIGN],
        requestedBy: by,
      });
      const list: StoredList = {
        ...wanted,
        programId,
        rules,
        closeId: close.id,
        stage: 'measuring',
        demand: null,
        history: [await this.clock.record(tx, { by, ...historyLine('draw', null) })],
      };
      await this.lists.add(tx, list);
      return this.withTotals(tx, list);
    });
  }

  async load(sql: Sql, programId: string, listId: string): Promise<StoredList> {
    return found(await this.lists.find(sql, programId, listId), phrase('bonus-list-not-found', { listId, programId }));
  }

  async withTotals(sql: Sql, list: StoredList): Promise<BonusList> {
    const { id, programId, bonusId, targetKw, demand, history, stage, closeId } = list;
    const totals = await this.awards.totals(sql, list);
    const status = (await this.closes.isHeld(sql, closeId)) ? 'held' : stage === 'summing' ? 'measuring' : stage;
    return { id, programId, bonusId, status, targetKw, demand, ...totals, history };
  }
}

function rulesFor({ id: programId, bonuses }: Program, { bonusId, targetKw }: ListInput): ListedBonus {
  const rules = bonuses.find(({ id }) => id === bonusId);
  if (rules === undefined) {
    const known = bonuses.length === 0 ? NONE : bonuses.map(({ id }) => id);
    throw new InputError(phrase('bonus-unknown', { programId, known }), 'bonusId');
  }
  if (!isListed(rules)) throw new InputError(phrase('bonus-has-no-list', { bonusId }), 'bonusId');
  const needsTarget = rules.rule === 'ranking' && rules.needsDemandWithinTarget;
  if (needsTarget === (targetKw !== null)) return rules;
  throw new InputError(
    phrase(needsTarget ? 'demand-target-required' : 'demand-target-unused', { bonusId }),
    'targetKw',
  );
}
