import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { demandRequested } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { type DemandRequest, DemandStore } from './demand.store';

@Controller()
export class DemandFollower {
  constructor(private readonly demand: DemandStore) {}

  @Follows(demandRequested)
  queue(@Payload() requests: DemandRequest[], @Ctx() tx: Transaction): Promise<void> {
    return this.demand.queue(tx, requests);
  }
}
