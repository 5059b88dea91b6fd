import { Injectable } from '@nestjs/common';
import {
  type CreditList,
  type decideCreditList,
  historyLine,
  type InputOf,
  type ListedCredit,
  type MoneyNotice,
  nameOfActor,
  type Signer,
} from '#contracts';
import type { Transaction } from '#database';
import {
  actionSubjectOf,
  ConflictError,
  Decimal,
  fateOf,
  monthOf,
  type ProgramDocument,
  review,
  wayOf,
  ZERO,
} from '#domain';
import { Outbox } from '#messaging';
import { Clock, found } from '#service-kit';
import { CatalogStore } from '../copies/catalog.store';
import { factsOn } from '../copies/contracts';
import { Copies } from '../copies/copies';
import type { ContractBook } from '../ledger/contract-book';
import { CONTRACTS_PER_STEP, Ledger, LEDGER_LOCK } from '../ledger/ledger';
import { assertIsSecondPerson, DECISIONS } from '../shared/approvals';
import { refuseIfExpecting } from '../shared/confirmations';
import { tellMembers } from '../shared/notices';
import type { Positioned } from '../shared/pages.store';
import { CreditListsStore, type ListKey } from './credit-lists.store';
import { phrase } from './phrases';

/** One approval posts a whole list, or none of it. */
@Injectable()
export class ListDeciding {
  constructor(
    private readonly clock: Clock,
    private readonly outbox: Outbox,
    private readonly copies: Copies,
    private readonly catalogs: CatalogStore,
    private readonly ledger: Ledger,
    private readonly store: CreditListsStore,
  ) {}

  decide({ programId, listId, body }: InputOf<typeof decideCreditList>, signer: Signer): Promise<CreditList> {
    const [{ status, reason, expected }, key] = [body, { programId, listId }];
    return this.copies.whenFresh(async (tx) => {
      await tx.lock(LEDGER_LOCK);
      const list = found(await this.store.find(tx, key), phrase('credit-list-not-found', key));
      if (list.status !== 'proposed') {
        const decision = { status: DECISIONS[list.status], by: nameOfActor(list.history.at(-1)?.by ?? '') };
        const refusal = phrase('credit-list-already-decided', decision);
        refuseIfExpecting(expected, refusal);
        if (list.status === status) return list;
        throw new ConflictError(refusal, 'status');
      }

      if (status === 'approved') {
        const [catalog, today] = [await this.catalogs.load(tx), await this.clock.today(tx)];
        const rules = [catalog.approvalRuleOf(programId)];
        assertIsSecondPerson(list.history[0], signer, rules, phrase('credit-list-approved-by-maker'));
        catalog.assertHasCutOver(programId, today);
        await this.post(tx, catalog.programOn(programId, today), key);
      }
      const line = historyLine(status === 'approved' ? 'approve' : 'reject', reason);
      const decided = {
        ...list,
        status,
        history: [...list.history, await this.clock.record(tx, { ...signer, ...line })],
      };
      await this.store.saveDecision(tx, decided);
      return decided;
    });
  }

  private async post(tx: Transaction, program: ProgramDocument, key: ListKey): Promise<void> {
    for (let after: string | null = '0'; after !== null;) {
      const page: Awaited<ReturnType<CreditListsStore['listCredits']>> = await this.store.listCredits(tx, key, {
        after,
        limit: CONTRACTS_PER_STEP,
      });
      const notices = await this.ledger.edit(
        tx,
        page.items.map(({ contractId }) => contractId),
        (books) => page.items.map((row) => postCredit(books.of(row.contractId), program, key.listId, row)),
      );
      await this.outbox.add(tx, tellMembers(notices));
      after = page.next;
    }
  }
}

/** It is paid as the program's rewards are, and belongs to no statement. */
function postCredit(
  book: ContractBook,
  { id: programId, payment }: ProgramDocument,
  listId: string,
  row: ListedCredit & Positioned,
): MoneyNotice {
  const [{ contractId, action, position }, amount] = [row, new Decimal(row.amount)];
  const named = {
    programId,
    kind: 'bonus',
    subject: actionSubjectOf(listId, position),
    period: monthOf(book.today),
  } as const;
  const credit = book.post({ ...named, amount, tax: ZERO, payment, billId: null, causes: [], reason: action });
  review(book);
  return {
    kind: 'bonus',
    programId,
    contractId,
    supplyPoint: book.contract.supplyPoint,
    customerId: factsOn(book.contract, book.today).customerId,
    amount: amount.toFixed(),
    isFreeBill: false,
    isByTransfer: wayOf(credit) === 'transfer',
    lapsed: fateOf(book, credit) === 'forfeited' ? amount.toFixed() : undefined,
    bonuses: [{ rule: 'action', action, amount: amount.toFixed() }],
  };
}
