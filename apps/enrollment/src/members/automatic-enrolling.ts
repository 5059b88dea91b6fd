import { Injectable } from '@nestjs/common';
import { historyLine } from '#contracts';
import { Database } from '#database';
import { Worker } from '#service-kit';
import { findEnrolling, writeEnrolledUpTo } from '../catalog/programs.store';
import { loadContractsAfter } from '../contracts/contracts.store';
import { Edits } from '../edits';
import { followContracts } from './follow-contracts';

const CONTRACTS_PER_STEP = 2000;
const REVIEWED = historyLine('review', null);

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

  async hasWork(): Promise<boolean> {
    return (await findEnrolling(this.database)) !== null;
  }

  work(): Promise<boolean> {
    return this.edits.run('automatic enrollment', async (edit) => {
      const { tx } = edit;
      const program = await findEnrolling(tx);
      if (program === null) return false;

      const contracts = await loadContractsAfter(tx, program.enrolledUpTo, CONTRACTS_PER_STEP);
      await followContracts(edit, contracts, () => REVIEWED);
      await writeEnrolledUpTo(tx, program.programId, contracts.at(-1)?.id ?? null);
      return true;
    });
  }
}
