import { EntitySchema } from 'typeorm';
import type { ApprovalRule } from '#contracts';

export type StoredRule = Omit<ApprovalRule, 'revision'>;

export const approvalRuleEntity = new EntitySchema<StoredRule>({
  name: 'approval_rules',
  columns: {
    programId: { type: 'text', primary: true },
    restatementsAbove: { type: 'numeric', nullable: true },
    trustsAdminKey: { type: 'boolean' },
    history: { type: 'jsonb' },
  },
});
