import { Injectable } from '@nestjs/common';
import type { ContractRecord } from '#contracts';
import type { Transaction } from '#database';
import { CallsService } from '../calls/calls.service';
import { ComparisonsService } from '../comparisons/comparisons.service';
import { EventsStore } from '../events/events.store';
import { type MembershipBatch, MembersStore } from './members.store';

/** Changes the copies under the events' lock, so that they stand still while an event is being called. */
@Injectable()
export class MembersService {
  constructor(
    private readonly events: EventsStore,
    private readonly members: MembersStore,
    private readonly calls: CallsService,
    private readonly comparisons: ComparisonsService,
  ) {}

  async followContracts(tx: Transaction, contracts: readonly ContractRecord[]): Promise<void> {
    await this.events.lock(tx);
    await this.calls.followSuccessions(tx, contracts);
    await this.members.keepContracts(tx, contracts);
    await this.comparisons.followContracts(
      tx,
      contracts.map(({ id }) => id),
    );
  }

  async followMemberships(tx: Transaction, batches: readonly MembershipBatch[]): Promise<void> {
    await this.events.lock(tx);
    await this.members.keepMemberships(tx, batches);
    const changed = batches.flatMap(({ memberships }) => memberships.filter(({ revision }) => revision > 1));
    await this.calls.followMemberships(tx, changed);
    const contractIds = batches.flatMap(({ memberships }) => memberships.map(({ contractId }) => contractId));
    await this.comparisons.followContracts(tx, contractIds);
  }
}
