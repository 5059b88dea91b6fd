import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  type CreditList,
  historyLine,
  type InputOf,
  type ListedCredit,
  type loadCreditList,
  MOST_LISTED_CREDITS,
  type Signer,
} from '#contracts';
import type { Transaction } from '#database';
import { ConflictError, Decimal, inChunks, InputError, parseSum, type ProgramDocument, ZERO } from '#domain';
import {
  Clock,
  type Placed,
  type RecordBatches,
  refuseIfAny,
  repeatedKeys,
  requestPhrase,
  sharedPhrase,
  takeEach,
} from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { ContractsStore } from '../copies/contracts.store';
import { Copies } from '../copies/copies';
import { CONTRACTS_PER_STEP } from '../ledger/ledger';
import { assertMeetsControls } from '../shared/control-totals';
import type { StoredCreditList } from './credit-list.entity';
import { CreditListsStore } from './credit-lists.store';
import { phrase } from './phrases';

const LIST_ID = requestPhrase('path-parameter', { field: 'listId' });

/** Checks a list of credits and keeps it, for someone else to approve. It moves no money. */
@Injectable()
export class ListLoading {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly contracts: ContractsStore,
    private readonly store: CreditListsStore,
  ) {}

  async load(
    input: InputOf<typeof loadCreditList>,
    batches: RecordBatches<ListedCredit>,
    signer: Signer,
  ): Promise<CreditList> {
    const { programId, listId } = input;
    const rows = await readRows(batches);
    const credits = rows.map(({ value }) => value);
    const total = credits.reduce((sum, { amount }) => sum.plus(amount), ZERO);
    assertMeetsControls(input, rows.length, total);
    const digest = digestOf(credits);

    return this.copies.whenFresh(async (tx) => {
      await tx.lock('lists of credits');
      const earlier = await this.store.find(tx, input);
      if (earlier?.digest === digest) return earlier;
      if (earlier !== null) throw new ConflictError(phrase('credit-list-differs', { listId }), LIST_ID);
      const twin = await this.store.findTwin(tx, programId, digest);
      if (twin !== null) throw new ConflictError(phrase('credit-list-has-twin', { listId: twin.id }), LIST_ID);
      await this.check(tx, (await this.catalogs.load(tx)).programOn(programId), rows);

      const history = [await this.clock.record(tx, { ...signer, ...historyLine('propose', null) })];
      const list: StoredCreditList = {
        id: listId,
        programId,
        digest,
        rows: rows.length,
        total: total.toFixed(),
        status: 'proposed',
        history,
      };
      await this.store.add(tx, list, credits);
      return list;
    });
  }

  private async check(tx: Transaction, program: ProgramDocument, rows: readonly Placed<ListedCredit>[]): Promise<void> {
    refuseIfAny(
      'invalid-input',
      repeatedKeys(rows, ({ contractId, action }) => JSON.stringify([contractId, action])),
    );
    for (const some of inChunks(rows, CONTRACTS_PER_STEP)) {
      const contracts = await this.contracts.load(
        tx,
        some.map(({ value }) => value.contractId),
      );
      takeEach(some, (credit) => {
        const [{ contractId }, programId] = [credit, program.id];
        const standings = contracts.get(contractId)?.standings;
        if (standings === undefined) {
          throw new InputError(sharedPhrase('contract-not-found', { contractId }), 'contractId');
        }
        if (standings.get(programId)?.spans[0] === undefined) {
          throw new InputError(phrase('listed-contract-never-joined', { contractId, programId }), 'contractId');
        }
        parseSum(program, credit);
      });
    }
  }
}

async function readRows(batches: RecordBatches<ListedCredit>): Promise<Placed<ListedCredit>[]> {
  const rows: Placed<ListedCredit>[] = [];
  for await (const batch of batches) {
    for (const row of batch) rows.push(row);
    if (rows.length > MOST_LISTED_CREDITS) {
      throw new InputError(phrase('credit-list-too-long', { most: MOST_LISTED_CREDITS }));
    }
  }
  return rows;
}

/** A file that was sorted or saved anew is still the same list. */
function digestOf(credits: readonly ListedCredit[]): string {
  const lines = credits.map(({ contractId, action, amount }) =>
    JSON.stringify([contractId, action, new Decimal(amount).toFixed()]),
  );
  return createHash('sha256').update(lines.sort().join('\n')).digest('hex');
}
