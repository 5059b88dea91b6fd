import type { BillAnswer, BillInput, UnknownContracts } from '#contracts';
import { addUp, type BillFacts, type BillLine, commitBill, ConflictError, Decimal } from '#domain';
import { refuseIfDifferent } from '#service-kit';
import type { Books } from '../ledger/contract-book';
import { creditIdOf } from '../ledger/credit-id';
import { phrase } from './phrases';
import { answerOf, answerToOld, type StoredBill } from './stored-bills';

interface Setting {
  readonly books: Books;
  /** Those on record of this bill, newest first. */
  readonly revisions: readonly StoredBill[];
  /** The bills that the same request has yet to reissue. */
  readonly aboutToBeReissued: ReadonlySet<string>;
  readonly endedRuns: ReadonlySet<string>;
  readonly receivedAt: Date;
  readonly unknownContracts: UnknownContracts;
}

/** Answers one bill. `stored` is absent where it changes nothing. */
export function discountBill(
  input: BillInput,
  { books, revisions, aboutToBeReissued, endedRuns, receivedAt, unknownContracts }: Setting,
): { answer: BillAnswer; stored?: StoredBill } {
  const { id, revision, contractId, runId, expectedDiscount } = input;
  const facts = factsOf(input);
  const [newest] = revisions;
  if (newest !== undefined) {
    if (newest.contractId !== null) {
      refuseIfDifferent(newest, { contractId }, phrase('bill', { billId: id }), 'contractId');
    }
    const same = revisions.find((each) => each.facts?.revision === revision)?.facts;
    const { unknownContractId } = newest.answer ?? {};
    if (unknownContractId !== undefined && revision === newest.revision) {
      refuseIfDifferent(
        { contractId: unknownContractId },
        { contractId },
        phrase('bill-revision', { revision, billId: id }),
        'revision',
      );
    }
    if (same) refuseIfDifferent(same, facts, phrase('bill-revision', { revision, billId: id }), 'revision');
    if (revision <= newest.revision) return { answer: answerToOld(newest, revision) };
  }
  if (runId !== null && endedRuns.has(runId)) throw new ConflictError(phrase('bill-run-has-ended', { runId }), 'runId');

  // Kept under no contract, it gets the same answer again, and is in no ledger if the contract comes later.
  const isKnown = unknownContracts === 'refuse' || books.has(contractId);
  const { lines, firstIssue } = isKnown
    ? commitBill(books.of(contractId), facts, aboutToBeReissued)
    : { lines: [], firstIssue: null };
  const answer = toDiscounts(contractId, lines);
  if (expectedDiscount !== undefined && !new Decimal(expectedDiscount).equals(answer.discount)) {
    throw new ConflictError(phrase('discount-changed', { discount: answer.discount }), 'expectedDiscount');
  }
  const stored: StoredBill = {
    id,
    revision,
    status: 'committed',
    contractId: isKnown ? contractId : null,
    facts,
    firstIssue,
    runId,
    answer: isKnown ? answer : { ...answer, unknownContractId: contractId },
    voidReason: null,
    receivedAt,
  };
  return { answer: answerOf(stored), stored };
}

/** With the charges in one spelling, so that "1200.00" repeats "1200". */
function factsOf(input: BillInput): BillFacts {
  const { id, revision, month, usageFrom, usageThrough, isProrated, isFinal } = input;
  const plain = (charge: string): string => new Decimal(charge).toFixed();
  return {
    id,
    revision,
    month,
    usageFrom,
    usageThrough,
    basicCharge: plain(input.basicCharge),
    energyCharge: plain(input.energyCharge),
    minimumCharge: plain(input.minimumCharge),
    levy: plain(input.levy),
    otherCharges: plain(input.otherCharges),
    isProrated,
    isFinal,
  };
}

function toDiscounts(contractId: string, lines: readonly BillLine[]): NonNullable<StoredBill['answer']> {
  return {
    discount: addUp(lines.map(({ discount }) => discount)).total.toFixed(),
    lines: lines
      .filter(({ discount }) => !discount.total.isZero())
      .map(({ programId, kind, period, discount, credits }) => ({
        programId,
        kind,
        period,
        discount: discount.total.toFixed(),
        tax: discount.tax.toFixed(),
        creditIds: credits.map((credit) => creditIdOf(contractId, credit)),
      })),
    notDiscounted: lines.flatMap(({ programId, kind, period, rest }) =>
      rest === null ? [] : [{ programId, kind, period, total: rest.total.toFixed(), outcome: rest.outcome }],
    ),
  };
}
