import { Controller } from '@nestjs/common';
import {
  decideAdjustment,
  type InputOf,
  listAdjustments,
  type ManualAdjustment,
  type Page,
  proposeAdjustment,
} from '#contracts';
import { Database, insertRows, type Transaction } from '#database';
import { ConflictError } from '#domain';
import { Actor, Clock, found, Input, ProgramCopies, refuseIfDifferent, Serves } from '#service-kit';
import { assertIsSecondPerson } from '../approvals';
import { Copies } from '../copies/copies';
import { LEDGER_LOCK } from '../ledger/ledger';
import { pageByPosition } from '../positions';
import { Adjusting } from './adjusting';

@Controller()
export class AdjustmentsController {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly programs: ProgramCopies,
    private readonly copies: Copies,
    private readonly adjusting: Adjusting,
  ) {}

  @Serves(proposeAdjustment)
  propose(
    @Input() { programId, body }: InputOf<typeof proposeAdjustment>,
    @Actor() by: string,
  ): Promise<ManualAdjustment> {
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const earlier = await findAdjustment(tx, programId, body.id);
      if (earlier !== undefined) {
        refuseIfDifferent(earlier.request, body, `adjustment ${body.id}`);
        return earlier;
      }

      // Tried and undone, so that the approver sees what it would move.
      const total = await tx.attempt(() => this.adjusting.apply(tx, programId, body), { isDryRun: true });
      const history = [await this.clock.record(tx, { by, action: 'propose', reason: body.reason })];
      const adjustment: ManualAdjustment = {
        id: body.id,
        programId,
        request: body,
        total: total.toFixed(),
        status: 'proposed',
        history,
      };
      await insertRows(tx, 'adjustments', [adjustment]);
      return adjustment;
    });
  }

  @Serves(listAdjustments)
  async list(@Input() input: InputOf<typeof listAdjustments>): Promise<Page<ManualAdjustment>> {
    const { programId, status } = input;
    await this.programs.known(programId);
    return pageByPosition(this.database, listAdjustments, input, {
      query: 'SELECT * FROM adjustments',
      where: { programId, status },
    });
  }

  @Serves(decideAdjustment)
  decide(
    @Input() { programId, adjustmentId, body }: InputOf<typeof decideAdjustment>,
    @Actor() by: string,
  ): Promise<ManualAdjustment> {
    const { status, reason } = body;
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const adjustment = found(
        await findAdjustment(tx, programId, adjustmentId),
        `adjustment ${adjustmentId} in program ${programId}`,
      );
      if (adjustment.status === status) return adjustment;
      if (adjustment.status !== 'proposed') throw new ConflictError(`it is already ${adjustment.status}`, 'status');

      if (status === 'approved') {
        assertIsSecondPerson(adjustment.history, by, 'an adjustment');
        const total = await this.adjusting.apply(tx, programId, adjustment.request);
        if (!total.equals(adjustment.total)) {
          throw new ConflictError(
            `it would now move ${total.toFixed()}, not ${adjustment.total}; reject it and propose another`,
            'status',
          );
        }
      }
      const entry = await this.clock.record(tx, { by, action: status === 'approved' ? 'approve' : 'reject', reason });
      const history = [...adjustment.history, entry];
      await tx.run('UPDATE adjustments SET status = $3, history = $4 WHERE program_id = $1 AND id = $2', [
        programId,
        adjustmentId,
        status,
        JSON.stringify(history),
      ]);
      return { ...adjustment, status, history };
    });
  }
}

function findAdjustment(tx: Transaction, programId: string, id: string): Promise<ManualAdjustment | undefined> {
  return tx.row(
    'SELECT id, program_id, request, total, status, history FROM adjustments WHERE program_id = $1 AND id = $2',
    [programId, id],
  );
}
