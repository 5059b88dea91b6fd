import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { callsChanged, contractsChanged, type DataOf, daysRecorded, monthExpired } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { InputsService } from './inputs.service';

@Controller()
export class InputsFollower {
  constructor(private readonly inputs: InputsService) {}

  @Follows(callsChanged)
  onCalls(@Payload() batches: DataOf<typeof callsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    return this.inputs.keepCalls(tx, batches);
  }

  @Follows(contractsChanged)
  onContracts(@Payload() batches: DataOf<typeof contractsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    return this.inputs.keepContracts(tx, batches);
  }

  @Follows(daysRecorded)
  onDays(@Payload() batches: DataOf<typeof daysRecorded>[], @Ctx() tx: Transaction): Promise<void> {
    return this.inputs.keepDays(tx, batches);
  }

  @Follows(monthExpired)
  onExpiry(@Payload() months: DataOf<typeof monthExpired>[], @Ctx() tx: Transaction): Promise<void> {
    return this.inputs.expireMonths(tx, months);
  }
}
