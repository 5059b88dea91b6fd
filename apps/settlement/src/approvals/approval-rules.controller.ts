import { Controller } from '@nestjs/common';
import { type ApprovalRule, getApprovalRule, type InputOf, setApprovalRule } from '#contracts';
import { Database } from '#database';
import { Actor, Input, ProgramCopies, Serves } from '#service-kit';
import { ApprovalRulesService } from './approval-rules.service';
import { ApprovalRulesStore } from './approval-rules.store';

@Controller()
export class ApprovalRulesController {
  constructor(
    private readonly database: Database,
    private readonly programs: ProgramCopies,
    private readonly rules: ApprovalRulesService,
    private readonly store: ApprovalRulesStore,
  ) {}

  @Serves(getApprovalRule)
  async get(@Input() { programId }: InputOf<typeof getApprovalRule>): Promise<ApprovalRule> {
    await this.programs.known(programId);
    return this.store.load(this.database, programId);
  }

  @Serves(setApprovalRule)
  async set(@Input() input: InputOf<typeof setApprovalRule>, @Actor() by: string): Promise<ApprovalRule> {
    await this.programs.known(input.programId);
    return this.rules.set(input, by);
  }
}
