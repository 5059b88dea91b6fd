import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { customerErased, type DataOf } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { WaitingNoticeStore } from '../notices/waiting-notice.store';
import { ErasureStore } from './erasure.store';

/** A member's addresses go with the membership that comes ahead of this. */
@Controller()
export class ErasureFollower {
  constructor(
    private readonly waiting: WaitingNoticeStore,
    private readonly erasures: ErasureStore,
  ) {}

  @Follows(customerErased)
  async erase(@Payload() erasures: DataOf<typeof customerErased>[], @Ctx() tx: Transaction): Promise<void> {
    for (const holding of erasures.flatMap((erasure) => erasure.holding ?? [])) {
      await this.waiting.dropThoseOf(tx, holding);
      await this.erasures.eraseNotices(tx, holding);
      await this.erasures.eraseFormerAddresses(tx, holding.contractId);
    }
  }
}
