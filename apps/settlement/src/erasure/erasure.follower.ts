import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { customerErased, type DataOf } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { ErasureService } from './erasure.service';

@Controller()
export class ErasureFollower {
  constructor(private readonly erasure: ErasureService) {}

  @Follows(customerErased)
  erase(@Payload() erasures: DataOf<typeof customerErased>[], @Ctx() tx: Transaction): Promise<void> {
    return this.erasure.erase(tx, erasures);
  }
}
