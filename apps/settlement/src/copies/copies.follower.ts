import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { contractsChanged, type DataOf, membershipsChanged, programRescheduled } from '#contracts';
import { keepNewest, Transaction } from '#database';
import { Follows } from '#messaging';
import { LEDGER_LOCK } from '../ledger/ledger';
import { queueJoiners, queueReviews } from '../ledger/reviewing';

/** Keeps what the money depends on besides measurements. A change can be back-dated, so it has the ledger looked at. */
@Controller()
export class CopiesFollower {
  @Follows(programRescheduled)
  async keepSchedules(
    @Payload() schedules: DataOf<typeof programRescheduled>[],
    @Ctx() tx: Transaction,
  ): Promise<void> {
    const rows = schedules.map(({ programId, pauses, endsOn, revision }) => ({ programId, pauses, endsOn, revision }));
    await keepNewest(tx, 'schedules', ['programId'], rows);
  }

  @Follows(contractsChanged)
  async keepContracts(@Payload() batches: DataOf<typeof contractsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const rows = batches
      .flatMap(({ contracts }) => contracts)
      .map(({ id, supplyPoint, startsOn, endsOn, states, revision }) => ({
        id,
        supplyPoint,
        startsOn,
        endsOn,
        states,
        revision,
      }));
    await tx.lock(LEDGER_LOCK);
    await keepNewest(tx, 'contracts', ['id'], rows);
    await queueReviews(
      tx,
      rows.map(({ id }) => id),
    );
  }

  @Follows(membershipsChanged)
  async keepMemberships(
    @Payload() batches: DataOf<typeof membershipsChanged>[],
    @Ctx() tx: Transaction,
  ): Promise<void> {
    const rows = batches
      .flatMap(({ memberships }) => memberships)
      .map(({ contractId, programId, spans, end, consents, isImported, revision }) => ({
        contractId,
        programId,
        standing: { spans, end, consents, isImported },
        revision,
      }));
    const contractIds = rows.map(({ contractId }) => contractId);
    await tx.lock(LEDGER_LOCK);
    await keepNewest(tx, 'memberships', ['contractId', 'programId'], rows);
    await queueReviews(tx, contractIds);
    await queueJoiners(tx, rows);

    await tx.run(
      `INSERT INTO due_rewards (program_id, period, supply_point, causes)
       SELECT DISTINCT program_id, period, supply_point, '{conditions}'::text[]
       FROM unnest($1::text[], $2::text[]) AS changed (contract_id, program_id) JOIN statements USING (contract_id, program_id)
       WHERE tested_on IS NOT NULL`,
      [contractIds, rows.map(({ programId }) => programId)],
    );
  }
}
