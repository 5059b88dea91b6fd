import { Injectable } from '@nestjs/common';
import { addressLost, type DataOf } from '#contracts';
import type { Transaction } from '#database';
import { inChunks } from '#domain';
import { Outbox } from '#messaging';
import { Clock } from '#service-kit';
import { DeliveryStore } from '../deliveries/delivery.store';
import { MemberStore } from '../members/member.store';

const CONTRACTS_PER_MESSAGE = 1000;

@Injectable()
export class LostAddresses {
  constructor(
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly members: MemberStore,
    private readonly deliveries: DeliveryStore,
  ) {}

  /** Stops a program's queued mail to an address, and has enrollment drop it for every contract that has it. */
  async giveUp(
    tx: Transaction,
    programId: string,
    email: string,
    cause: DataOf<typeof addressLost>['cause'],
  ): Promise<void> {
    await this.deliveries.stopMail(tx, programId, email);
    const chunks = [...inChunks(await this.members.contractIdsWith(tx, programId, email), CONTRACTS_PER_MESSAGE)];
    const on = await this.clock.today(tx);
    await this.outbox.add(
      tx,
      chunks.map((contractIds) => addressLost.of({ programId, contractIds, email, cause, on })),
    );
  }
}
