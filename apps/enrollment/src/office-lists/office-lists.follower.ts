import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { awardsListed, type DataOf } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { writeListPart } from './office-lists.store';

@Controller()
export class OfficeListsFollower {
  @Follows(awardsListed)
  async keep(@Payload() parts: DataOf<typeof awardsListed>[], @Ctx() tx: Transaction): Promise<void> {
    for (const part of parts) await writeListPart(tx, part);
  }
}
