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
import { dateRanges, keepNewest, Transaction } from '#database';
import { Follows, Outbox } from '#messaging';
import { Calls } from '../calls/calls';
import { EVENTS_LOCK } from '../events/events';

/** Keeps what decides who is called, and no contact details. */
@Controller()
export class MembersFollower {
  constructor(
    private readonly calls: Calls,
    private readonly outbox: Outbox,
  ) {}

  @Follows(contractsChanged)
  async keepContracts(@Payload() batches: DataOf<typeof contractsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const rows = batches.flatMap(({ contracts }) =>
      contracts.map(({ id, supplyPoint, startsOn, states, revision }) => ({
        id,
        supplyPoint,
        isStandIn: startsOn === null,
        states,
        revision,
      })),
    );
    await tx.lock(EVENTS_LOCK);
    await keepNewest(tx, 'contracts', ['id'], rows);
  }

  @Follows(membershipsChanged)
  async keepMemberships(
    @Payload() batches: DataOf<typeof membershipsChanged>[],
    @Ctx() tx: Transaction,
  ): Promise<void> {
    const rows = batches.flatMap(({ shard, memberships }) =>
      memberships.map(({ programId, contractId, spans, revision }) => ({
        programId,
        contractId,
        shard,
        days: dateRanges(spans),
        revision,
      })),
    );
    await tx.lock(EVENTS_LOCK);
    await keepNewest(tx, 'memberships', ['programId', 'contractId'], rows);
    await this.calls.followMemberships(
      tx,
      rows.filter(({ revision }) => revision > 1),
    );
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
