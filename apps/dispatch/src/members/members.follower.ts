import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import {
  callsMarked,
  type CloseMarker,
  contractsChanged,
  type DataOf,
  membershipsChanged,
  membersMarked,
} from '#contracts';
import { Transaction } from '#database';
import { Follows, Outbox } from '#messaging';
import { MembersService } from './members.service';

@Controller()
export class MembersFollower {
  constructor(
    private readonly members: MembersService,
    private readonly outbox: Outbox,
  ) {}

  @Follows(contractsChanged)
  keepContracts(@Payload() batches: DataOf<typeof contractsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    return this.members.followContracts(
      tx,
      batches.flatMap(({ contracts }) => contracts),
    );
  }

  @Follows(membershipsChanged)
  keepMemberships(@Payload() batches: DataOf<typeof membershipsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    return this.members.followMemberships(tx, batches);
  }

  /** Passes a close's markers on, behind the withdrawals that changes of membership before it have caused. */
  @Follows(membersMarked)
  passMarkers(@Payload() markers: CloseMarker[], @Ctx() tx: Transaction): Promise<void> {
    return this.outbox.add(
      tx,
      markers.map((marker) => callsMarked.of(marker)),
    );
  }
}
