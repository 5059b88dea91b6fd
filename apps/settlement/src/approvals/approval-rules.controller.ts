import { Controller } from '@nestjs/common';
import { type ApprovalRule, getApprovalRule, historyLine, type InputOf, setApprovalRule } from '#contracts';
import { Database } from '#database';
import { Actor, Clock, Input, ProgramCopies, refuseIfChanged, Serves } from '#service-kit';
import { LEDGER_LOCK } from '../ledger/ledger';
import { ApprovalRulesStore } from './approval-rules.store';

@Controller()
export class ApprovalRulesController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly store: ApprovalRulesStore,
  ) {}

  @Serves(getApprovalRule)
  async get(@Input() { programId }: InputOf<typeof getApprovalRule>): Promise<ApprovalRule> {
    await this.programs.known(programId);
    return this.store.load(this.database, programId);
  }

  @Serves(setApprovalRule)
  async set(@Input() { programId, body }: InputOf<typeof setApprovalRule>, @Actor() by: string): Promise<ApprovalRule> {
    const { reason, expected, ...rule } = body;
    await this.programs.known(programId);
    return this.database.transaction(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const { revision, history } = await this.store.load(tx, programId);
      refuseIfChanged(expected, { revision: { name: { en: "the rule's revision", ja: '設定の版' }, now: revision } });
      const line = historyLine('set-approval-rule', reason, { above: rule.restatementsAbove ?? '-' });
      await this.store.save(tx, {
        programId,
        ...rule,
        history: [...history, await this.clock.record(tx, { by, ...line })],
      });
      return this.store.load(tx, programId);
    });
  }
}
