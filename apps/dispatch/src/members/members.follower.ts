import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { contractsChanged, type DataOf, membershipsChanged } from '#contracts';
import { keepNewest, Transaction } from '#database';
import { Follows } from '#messaging';

/** Keeps what decides who is called, and no contact details. */
@Controller()
export class MembersFollower {
  @Follows(contractsChanged)
  keepContracts(@Payload() batches: DataOf<typeof contractsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const rows = batches.flatMap(({ contracts }) =>
      contracts.map(({ id, supplyPoint, startsOn, endsOn, revision }) => ({
        id,
        supplyPoint,
        startsOn,
        endsOn,
        revision,
      })),
    );
    return keepNewest(tx, 'contracts', ['id'], rows);
  }

  @Follows(membershipsChanged)
  keepMemberships(@Payload() batches: DataOf<typeof membershipsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const rows = batches.flatMap(({ shard, memberships }) =>
      memberships.map(({ programId, contractId, startsOn, endsOn, revision }) => ({
        programId,
        contractId,
        shard,
        startsOn,
        endsOn,
        revision,
      })),
    );
    return keepNewest(tx, 'memberships', ['programId', 'contractId'], rows);
  }
}
