import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { callAccepted, type DataOf } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { CallsService } from './calls.service';

@Controller()
export class AcceptancesFollower {
  constructor(private readonly calls: CallsService) {}

  @Follows(callAccepted)
  follow(@Payload() acceptances: DataOf<typeof callAccepted>[], @Ctx() tx: Transaction): Promise<void> {
    return this.calls.followAcceptances(tx, acceptances);
  }
}
