import { Injectable } from '@nestjs/common';
import type { LedgerTotals, Reconciliation } from '#contracts';
import { Database } from '#database';
import { Decimal, unitOf } from '#domain';
import { ProgramCopies } from '#service-kit';
import { CreditsStore } from '../ledger/credits.store';
import { type Check, FinanceStore } from './finance.store';
import { boundsOf } from './months';

@Injectable()
export class ReconciliationService {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly credits: CreditsStore,
    private readonly store: FinanceStore,
  ) {}

  async reconcile(programId: string, month: string): Promise<Reconciliation> {
    const unit = unitOf(await this.programs.known(programId));
    const [start, end] = boundsOf(month);
    return this.database.snapshot(async (tx) => {
      const opening = await this.credits.totals(tx, { programId, before: start });
      const closing = await this.credits.totals(tx, { programId, before: end });
      const checks = [checkEquation(closing), ...(await this.store.crossCheck(tx, programId))];
      const isBalanced = checks.every(({ ledger, other }) => ledger === other);
      return { programId, month, unit, opening, change: changeBetween(opening, closing), closing, checks, isBalanced };
    });
  }
}

function changeBetween(opening: LedgerTotals, closing: LedgerTotals): LedgerTotals {
  const change = { ...closing };
  for (const term of Object.keys(closing) as (keyof LedgerTotals)[]) {
    change[term] = new Decimal(closing[term]).minus(opening[term]).toFixed();
  }
  return change;
}

function checkEquation({ earned, discounted, paidOut, granted, lapsed, outstanding, receivable }: LedgerTotals): Check {
  const accountedFor = Decimal.sum(discounted, paidOut, granted, lapsed, outstanding).minus(receivable);
  return { name: 'equation', ledger: earned, other: accountedFor.toFixed() };
}
