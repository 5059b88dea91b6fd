import { Injectable } from '@nestjs/common';
import type { ApprovalRule } from '#contracts';
import type { Sql, Transaction } from '#database';
import { approvalRuleEntity, type StoredRule } from './approval-rule.entity';

@Injectable()
export class ApprovalRulesStore {
  async load(sql: Sql, programId: string): Promise<ApprovalRule> {
    const unset = { programId, restatementsAbove: null, trustsAdminKey: false, history: [] };
    const rule = (await sql.entities.findOneBy(approvalRuleEntity, { programId })) ?? unset;
    return { ...rule, revision: rule.history.length };
  }

  async save(tx: Transaction, rule: StoredRule): Promise<void> {
    await tx.entities.upsert(approvalRuleEntity, { ...rule }, ['programId']);
  }
}
