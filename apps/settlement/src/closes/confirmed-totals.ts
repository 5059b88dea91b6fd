import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { CloseTotal } from '#contracts';
import type { Sql, Transaction } from '#database';
import { type Fault, itemAt } from '#domain';
import { differencesFrom, refuseIfAny } from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { PeriodsStore } from '../periods/periods.store';
import type { StatementPeriod } from '../periods/statement-period';
import { DueRewardsStore, type NewDueReward } from '../rewards/due-rewards.store';
import { pin } from '../rewards/pinned-entitlement';
import { moneyFact } from '../shared/confirmations';
import { Forecast, NO_TOTAL } from '../statements/forecast';
import type { StoredClose } from './close.entity';

/**
 * Holds a close to the total that a person was shown: when it is asked for, and again behind its barrier, since a file
 * that was accepted before the request may be measured only after it.
 */
@Injectable()
export class ConfirmedTotals {
  constructor(
    private readonly catalogs: CatalogStore,
    private readonly periods: PeriodsStore,
    private readonly forecast: Forecast,
    private readonly dueRewards: DueRewardsStore,
  ) {}

  /** Refuses with every difference, the caller's own too. Resolves to the total, or to null where none is expected. */
  async check(
    sql: Sql,
    { period, contractId = null }: { period: StatementPeriod; contractId?: string | null },
    expected: Partial<CloseTotal> = {},
    otherDifferences: readonly Fault[] = [],
  ): Promise<CloseTotal | null> {
    const isExpected = (expected.amount ?? expected.tax ?? expected.contracts) !== undefined;
    const total = isExpected ? await this.forecast.total(sql, period, contractId) : null;
    refuseIfAny('changed', [...(total === null ? [] : differencesIn(total, expected, period)), ...otherDifferences]);
    return total;
  }

  /** Queues each contract's part of the confirmed total. If that has changed, it queues nothing and resolves to the new one. */
  async queue(
    tx: Transaction,
    { id: closeId, programId, periods, contractId, confirmed }: StoredClose,
  ): Promise<CloseTotal | null> {
    const period = await this.periods.load(tx, await this.catalogs.load(tx), programId, itemAt(periods, 0));
    const causes: NewDueReward['causes'] = contractId === null ? [] : ['objection'];
    let total = NO_TOTAL;

    for await (const page of this.forecast.inPages(tx, period, contractId)) {
      const due = page.prospects
        .filter(({ isDue }) => isDue)
        .map((each) => ({ supplyPoint: each.supplyPoint, pinned: pin(each.contractId, each.entitlement) }));
      // These will be set aside, where they can be seen, until their contracts arrive.
      const unknown = page.sitesWithoutContract.map((supplyPoint) => ({ supplyPoint, pinned: null }));
      await this.dueRewards.queue(
        tx,
        [...due, ...unknown].map((each) => ({ closeId, programId, period: period.name, causes, ...each })),
      );
      total = page.total;
    }
    if (isDeepStrictEqual(total, confirmed)) return null;
    await this.dueRewards.dropForClose(tx, closeId);
    return total;
  }
}

function differencesIn(now: CloseTotal, expected: Partial<CloseTotal>, { program }: StatementPeriod): Fault[] {
  const { unit } = program.reward;
  return differencesFrom(expected, {
    amount: moneyFact({ en: 'the total before tax', ja: '合計（税別）' }, now.amount, expected.amount, unit),
    tax: moneyFact({ en: 'the tax', ja: '消費税' }, now.tax, expected.tax, unit),
    contracts: { name: { en: 'the number of contracts', ja: '対象の契約数' }, now: now.contracts },
  });
}
