import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { topics } from '#contracts';
import { Transaction } from '#database';
import { type Delivery, Follows } from '#messaging';
import { ContractReportsService } from './contract-reports.service';

@Controller()
export class ContractsTopicFollower {
  constructor(private readonly reports: ContractReportsService) {}

  @Follows(topics.contracts)
  take(@Payload() deliveries: Delivery[], @Ctx() tx: Transaction): Promise<void> {
    return this.reports.takeMessages(tx, deliveries);
  }
}
