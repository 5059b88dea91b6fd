import { Injectable } from '@nestjs/common';
import { addressLost, type DataOf } from '#contracts';
import type { Transaction } from '#database';
import { inChunks } from '#domain';
import { Outbox } from '#messaging';
import { Clock } from '#service-kit';

const CONTRACTS_PER_MESSAGE = 1000;

@Injectable()
export class LostAddresses {
  constructor(
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Stops a program's queued mail to an address, and has enrollment drop it for every contract that has it. */
  async giveUp(
    tx: Transaction,
    programId: string,
    email: string,
    cause: DataOf<typeof addressLost>['cause'],
  ): Promise<void> {
    await tx.run(
      `UPDATE deliveries d SET status = 'stopped' FROM notices n WHERE d.channel = 'email' AND lower(d.recipient) = lower($2)
         AND d.status = 'queued' AND n.number = d.notice_number AND n.program_id = $1`,
      [programId, email],
    );
    const rows = await tx.rows<{ contractId: string }>(
      'SELECT contract_id FROM members WHERE program_id = $1 AND lower_emails @> ARRAY[lower($2)]',
      [programId, email],
    );
    const on = await this.clock.today(tx);
    const chunks = [
      ...inChunks(
        rows.map(({ contractId }) => contractId),
        CONTRACTS_PER_MESSAGE,
      ),
    ];
    await this.outbox.add(
      tx,
      chunks.map((contractIds) => addressLost.of({ programId, contractIds, email, cause, on })),
    );
  }
}
