import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import type { SupplyContract } from '#domain';
import { Worker } from '#service-kit';
import { Edits } from '../edits';
import { followContracts } from './follow-contracts';

const CONTRACTS_PER_STEP = 2000;
const UNFINISHED = 'SELECT program_id, enrolled_up_to FROM program_states WHERE enrolled_up_to IS NOT NULL';

/** Works through the contracts that were on record when a program began to enroll automatically. */
@Injectable()
export class AutomaticEnrolling extends Worker {
  readonly name = 'enrolling automatically';

  constructor(
    private readonly database: Database,
    private readonly edits: Edits,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.database.exists(UNFINISHED);
  }

  work(): Promise<boolean> {
    return this.edits.run('automatic enrollment', async (edit) => {
      const { tx } = edit;
      const program = await tx.row<{ programId: string; enrolledUpTo: string }>(UNFINISHED);
      if (program === undefined) return false;

      const contracts = await tx.rows<SupplyContract>('SELECT * FROM contracts WHERE id > $1 ORDER BY id LIMIT $2', [
        program.enrolledUpTo,
        CONTRACTS_PER_STEP,
      ]);
      await followContracts(edit, contracts, () => ({ action: 'review', reason: null }));
      // A step that finds no contract stores null, which ends the work.
      await tx.run('UPDATE program_states SET enrolled_up_to = $2 WHERE program_id = $1', [
        program.programId,
        contracts.at(-1)?.id,
      ]);
      return true;
    });
  }
}
