import type { RewardExplanation } from '#contracts';
import {
  Book,
  type BookCircumstances,
  type BookedCredit,
  InputError,
  type NewCredit,
  type Records,
  type StartedSpan,
} from '#domain';
import { sharedPhrase } from '#service-kit';
import type { Contract } from '../copies/contracts';

/** What is stored with a close's credit, and plays no part in its fate. */
interface RewardNotes {
  readonly kwh: string;
  readonly explanation: RewardExplanation | null;
  readonly closeId: string | null;
  /** From its first event to its last. They are not stored, and tell whether a successor takes it over. */
  readonly days?: StartedSpan;
}

/** A ledger as it was loaded, with what saving it needs. */
export class ContractBook extends Book {
  readonly notes = new Map<BookedCredit, RewardNotes>();

  constructor(
    readonly contract: Contract,
    records: Records,
    circumstances: BookCircumstances,
    /** Each stored balance, by `fingerprintOf`, so that only the changed ones are written. */
    readonly storedBalances: readonly string[],
  ) {
    super(records, circumstances);
  }

  postWithNotes(credit: NewCredit, notes: RewardNotes): void {
    this.notes.set(this.post(credit), notes);
  }
}

export class Books {
  constructor(private readonly byContract: ReadonlyMap<string, ContractBook>) {}

  get all(): ContractBook[] {
    return [...this.byContract.values()];
  }

  has(contractId: string): boolean {
    return this.byContract.has(contractId);
  }

  of(contractId: string): ContractBook {
    const book = this.byContract.get(contractId);
    if (book === undefined) throw new InputError(sharedPhrase('contract-not-found', { contractId }), 'contractId');
    return book;
  }
}
