import { Module } from '@nestjs/common';
import { CopiesModule } from '../copies/copies.module';
import { ApprovalRulesController } from './approval-rules.controller';
import { ApprovalRulesService } from './approval-rules.service';
import { ApprovalRulesStore } from './approval-rules.store';

@Module({
  imports: [CopiesModule],
  controllers: [ApprovalRulesController],
  providers: [ApprovalRulesService, ApprovalRulesStore],
})
export class ApprovalsModule {}
