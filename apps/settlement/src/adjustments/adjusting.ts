import { Injectable } from '@nestjs/common';
import type { AdjustmentInput } from '#contracts';
import type { Transaction } from '#database';
import {
  BY_TRANSFER,
  ConflictError,
  Decimal,
  divertToTransfer,
  InputError,
  paymentFor,
  type ProgramDocument,
  repay,
  review,
  unitOf,
  writeOff,
} from '#domain';
import { Clock } from '#service-kit';
import { clawBack } from '../bonuses/grants';
import { Catalog } from '../copies/catalog';
import { factsOn } from '../copies/contracts';
import type { ContractBook } from '../ledger/contract-book';
import { assertIsPeriodOf, parseSum } from '../ledger/credit-input';
import { Ledger } from '../ledger/ledger';
import type { StoredDifference } from '../statements/differences';
import { Settling } from '../statements/settling';

type OfDifference = Extract<AdjustmentInput, { kind: 'pay-difference' | 'write-off-difference' }>;

/** Carries out an adjustment, and resolves to the sum that it moves. The caller holds the ledger's lock. */
@Injectable()
export class Adjusting {
  constructor(
    private readonly clock: Clock,
    private readonly ledger: Ledger,
    private readonly settling: Settling,
  ) {}

  async apply(tx: Transaction, programId: string, request: AdjustmentInput): Promise<Decimal> {
    const [catalog, today] = [await Catalog.load(tx), await this.clock.today(tx)];
    catalog.assertHasCutOver(programId, today);
    if (request.kind === 'pay-difference' || request.kind === 'write-off-difference') {
      return this.settleDifference(tx, catalog, programId, request);
    }
    return this.ledger.edit(tx, [request.contractId], (books) => {
      const book = books.of(request.contractId);
      review(book);
      return adjustBook(tx, book, catalog.programOn(programId, today), request);
    });
  }

  private async settleDifference(
    tx: Transaction,
    catalog: Catalog,
    programId: string,
    request: OfDifference,
  ): Promise<Decimal> {
    const { contractId, period, reason } = request;
    const [isTheirs, key] = ['(program_id, contract_id, period) = ($1, $2, $3)', [programId, contractId, period]];
    const difference = await tx.row<StoredDifference>(
      `SELECT * FROM differences WHERE ${isTheirs} AND status = 'open'`,
      key,
    );
    if (difference === undefined) {
      throw new ConflictError(`contract ${contractId} has no open difference for ${period}`, 'period');
    }

    if (request.kind === 'write-off-difference') {
      await tx.run(`UPDATE differences SET written_off = amount + tax WHERE ${isTheirs}`, key);
      return Decimal.sum(difference.amount, difference.tax);
    }
    const { amount, tax } = await this.settling.settle(tx, catalog, {
      programId,
      period,
      contractId,
      reason,
      supplyPoints: [difference.supplyPoint],
      occasion: 'restatement',
      closeId: null,
      causesOf: () => ['adjustment'],
    });
    return Decimal.sum(amount, tax);
  }
}

async function adjustBook(
  tx: Transaction,
  book: ContractBook,
  program: ProgramDocument,
  request: Exclude<AdjustmentInput, OfDifference>,
): Promise<Decimal> {
  const programId = program.id;
  switch (request.kind) {
    case 'credit': {
      const { id, period, reason, isByTransfer } = request;
      assertIsPeriodOf(program, period);
      if (isByTransfer && unitOf(program) !== 'JPY') {
        throw new InputError('points cannot be transferred', 'isByTransfer');
      }
      const payment = isByTransfer
        ? BY_TRANSFER
        : paymentFor(program, period, factsOn(book.contract, book.today).voltage);
      const named = { programId, kind: 'adjustment', subject: `adjustment ${id}`, period } as const;
      return book.post({
        ...named,
        ...parseSum(program, request),
        payment,
        billId: null,
        causes: ['adjustment'],
        reason,
      }).open.total;
    }
    case 'write-off':
      return writeOff(book, { programId, period: request.period }, request.id);
    case 'transfer':
      return divertToTransfer(book, { programId, period: request.period });
    case 'repayment': {
      const { amount } = parseSum(program, request);
      if (amount.isNegative()) throw new InputError('must be above zero', 'amount');
      return repay(book, programId, amount, request.id);
    }
    case 'clawback':
      return clawBack(tx, book, programId, request);
  }
}
