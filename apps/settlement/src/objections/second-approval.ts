import { Injectable } from '@nestjs/common';
import type { HistoryEntry } from '#contracts';
import type { Sql } from '#database';
import { type Amounts, needsSecondApprover } from '#domain';
import { refuseIfChanged } from '#service-kit';
import type { StatementPeriod } from '../periods/statement-period';
import { Forecast } from '../statements/forecast';
import { StatementsStore } from '../statements/statements.store';
import type { StoredObjection } from './objection.entity';

export interface GuardedSum {
  readonly owed: Amounts;
  readonly needsTwo: boolean;
}

/** Whether restating a contract's period takes two people. */
@Injectable()
export class SecondApproval {
  constructor(
    private readonly forecast: Forecast,
    private readonly statements: StatementsStore,
  ) {}

  /** Undefined where the program has no approval rule. */
  async examine(sql: Sql, period: StatementPeriod, contractId: string): Promise<GuardedSum | undefined> {
    const rule = period.catalog.approvalRuleOf(period.program.id);
    if (rule === null) return undefined;
    const { owed, unposted } = (await this.forecast.ofContract(sql, period, contractId)).prospect;
    const first = (await this.statements.loadFinalTotals(sql, period, [contractId])).get(contractId);
    return { owed, needsTwo: needsSecondApprover({ above: rule.restatementsAbove, first }, owed, unposted) };
  }
}

/** Measurements can come between two looks at a period, and a sum must not pass on the verdict of another. */
export function assertIsExamined(
  guarded: GuardedSum | undefined,
  confirmed: Pick<Amounts, 'amount' | 'tax'> | null,
): void {
  if (guarded === undefined || confirmed === null) return;
  refuseIfChanged(
    { amount: guarded.owed.amount, tax: guarded.owed.tax },
    {
      amount: { name: { en: 'the amount', ja: '金額' }, now: confirmed.amount },
      tax: { name: { en: 'the tax', ja: '消費税' }, now: confirmed.tax },
    },
  );
}

/** One stands until anything else is done, and only for its own sum. */
export function proposalFor({ history }: StoredObjection, { amount, tax }: Amounts): HistoryEntry | undefined {
  const last = history.at(-1);
  return last?.code === 'propose-upholding' && last.values?.amount === amount && last.values.tax === tax
    ? last
    : undefined;
}
