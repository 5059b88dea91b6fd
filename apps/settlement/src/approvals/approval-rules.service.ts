import { Injectable } from '@nestjs/common';
import { type ApprovalRule, historyLine, type InputOf, type setApprovalRule } from '#contracts';
import { Database } from '#database';
import { Clock, refuseIfChanged } from '#service-kit';
import { LEDGER_LOCK } from '../ledger/ledger';
import { ApprovalRulesStore } from './approval-rules.store';

@Injectable()
export class ApprovalRulesService {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly store: ApprovalRulesStore,
  ) {}

  set({ programId, body }: InputOf<typeof setApprovalRule>, by: string): Promise<ApprovalRule> {
    const { reason, expected, ...rule } = body;
    return this.database.transaction(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const { revision, history } = await this.store.load(tx, programId);
      refuseIfChanged(expected, { revision: { name: { en: "the rule's revision", ja: '設定の版' }, now: revision } });
      const line = historyLine('set-approval-rule', reason, { above: rule.restatementsAbove ?? '-' });
      const entry = await this.clock.record(tx, { by, ...line });
      await this.store.save(tx, { programId, ...rule, history: [...history, entry] });
      return this.store.load(tx, programId);
    });
  }
}
