import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { contractsChanged, type DataOf, membershipsChanged } from '#contracts';
import { Transaction } from '#database';
import { Follows } from '#messaging';
import { MemberStore } from './member.store';

@Controller()
export class MembersFollower {
  constructor(private readonly members: MemberStore) {}

  @Follows(contractsChanged)
  keepHolders(@Payload() batches: DataOf<typeof contractsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    return this.members.keepHolders(
      tx,
      batches.flatMap(({ contracts }) => contracts),
    );
  }

  @Follows(membershipsChanged)
  keep(@Payload() batches: DataOf<typeof membershipsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    return this.members.keep(
      tx,
      batches.flatMap(({ memberships }) => memberships),
    );
  }
}
