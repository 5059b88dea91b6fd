import type { OpeningRow } from '#contracts';
import {
  addDays,
  assertIsPeriodOf,
  CAMPAIGN,
  ConflictError,
  Decimal,
  InputError,
  isListed,
  type IsoDate,
  nameOfPeriod,
  parseSum,
  paymentFor,
  type ProgramDocument,
} from '#domain';
import { type Placed, takeEach } from '#service-kit';
import type { Grant } from '../bonuses/grants.store';
import { factsOn } from '../copies/contracts';
import type { Books, ContractBook } from '../ledger/contract-book';
import { openingReasonOf } from '../ledger/credits';
import { phrase } from './phrases';

export interface Load {
  readonly id: string;
  readonly program: ProgramDocument;
  readonly cutOverOn: IsoDate;
  /** It cuts over midway, and has yet to be closed here. */
  readonly isCampaignOpen: boolean;
}

/** Posts the balances to `books`, and returns the grants to record beside those that are. */
export function takeOpeningRows(
  books: Books,
  load: Load,
  rows: readonly Placed<OpeningRow>[],
  granted: readonly Pick<Grant, 'bonusId' | 'contractId'>[],
): Grant[] {
  const known = new Set(granted.map(({ bonusId, contractId }) => `${bonusId} ${contractId}`));

  return takeEach(rows, (row): Grant[] => {
    const book = books.of(row.contractId);
    if (row.kind === 'balance') {
      postBalance(book, load, row);
      return [];
    }

    const { bonusId, contractId } = row;
    const amount = parseBonus(load.program, row);
    if (known.has(`${bonusId} ${contractId}`)) {
      throw new ConflictError(phrase('opening-bonus-repeated', { contractId }), 'bonusId');
    }
    known.add(`${bonusId} ${contractId}`);
    const { customerId } = factsOn(book.contract, book.today);
    return [{ programId: load.program.id, bonusId, contractId, customerId, amount, listId: null, grantedOn: null }];
  }).flat();
}

export function listedBonusIdsOf(program: ProgramDocument): string[] {
  return program.kind === 'demand-response' ? program.bonuses.filter(isListed).map(({ id }) => id) : [];
}

function postBalance(
  book: ContractBook,
  { id, program, cutOverOn, isCampaignOpen }: Load,
  row: Extract<OpeningRow, { kind: 'balance' }>,
): void {
  const { contractId, period } = row;
  assertIsPeriodOf(program, period);
  const startsOn = period === CAMPAIGN ? (program.runs.from ?? '') : period;
  if (!listedBonusIdsOf(program).includes(period) && startsOn > addDays(cutOverOn, -1)) {
    throw new InputError(phrase('opening-period-after-cut-over', { cutOverOn }), 'period');
  }
  if (period === CAMPAIGN && isCampaignOpen) throw new ConflictError(phrase('opening-campaign-still-open'), 'period');

  const named = { programId: program.id, subject: `opening ${period}` };
  if (book.revisionsOf(named).length > 0) {
    throw new ConflictError(phrase('opening-balance-repeated', { contractId, period: nameOfPeriod(period) }), 'period');
  }
  book.post({
    ...named,
    ...parseSum(program, row),
    kind: 'opening-balance',
    period,
    payment: paymentFor(program, period, factsOn(book.contract, book.today).voltage),
    billId: null,
    causes: [],
    reason: openingReasonOf(id).en,
  });
}

function parseBonus(program: ProgramDocument, { bonusId, amount }: { bonusId: string; amount: string }): string {
  if (!listedBonusIdsOf(program).includes(bonusId)) {
    throw new InputError(phrase('opening-bonus-unknown', { programId: program.id }), 'bonusId');
  }
  const yen = new Decimal(amount);
  if (!yen.isInteger() || yen.lessThan(0)) throw new InputError(phrase('expected-whole-yen-from-zero'), 'amount');
  return yen.toFixed();
}
