import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { addressLost, type DataOf } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { AddressesService } from './addresses.service';

@Controller()
export class LostAddressesFollower {
  constructor(private readonly addresses: AddressesService) {}

  @Follows(addressLost)
  noteLost(@Payload() losses: DataOf<typeof addressLost>[], @Ctx() tx: Transaction): Promise<void> {
    return this.addresses.noteLost(tx, losses);
  }
}
