import { Module } from '@nestjs/common';
import { CopiesModule } from '../copies/copies.module';
import { ApprovalRulesController } from './approval-rules.controller';
import { ApprovalRulesStore } from './approval-rules.store';

@Module({ imports: [CopiesModule], controllers: [ApprovalRulesController], providers: [ApprovalRulesStore] })
export class ApprovalsModule {}
