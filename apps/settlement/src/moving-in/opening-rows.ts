import type { OpeningRow } from '#contracts';
import { insertRows, type Transaction } from '#database';
import {
  addDays,
  CAMPAIGN,
  ConflictError,
  Decimal,
  InputError,
  isListed,
  type IsoDate,
  paymentFor,
  type ProgramDocument,
} from '#domain';
import { type Placed, takeEach } from '#service-kit';
import { factsOn } from '../copies/contracts';
import type { Books, ContractBook } from '../ledger/contract-book';
import { assertIsPeriodOf, parseSum } from '../ledger/credit-input';

interface Load {
  readonly id: string;
  readonly program: ProgramDocument;
  readonly cutOverOn: IsoDate;
  /** It cuts over midway, and has yet to be closed here. */
  readonly isCampaignOpen: boolean;
}

export async function takeOpeningRows(
  tx: Transaction,
  books: Books,
  load: Load,
  rows: readonly Placed<OpeningRow>[],
): Promise<void> {
  const programId = load.program.id;
  const granted = await tx.rows<{ bonusId: string; contractId: string }>(
    'SELECT bonus_id, contract_id FROM granted_bonuses WHERE program_id = $1 AND contract_id = ANY($2)',
    [programId, rows.map(({ value }) => value.contractId)],
  );
  const known = new Set(granted.map(({ bonusId, contractId }) => `${bonusId} ${contractId}`));
  const bonuses: object[] = [];

  takeEach(rows, (row) => {
    const book = books.of(row.contractId);
    if (row.kind === 'balance') {
      postBalance(book, load, row);
      return;
    }

    const { bonusId, contractId } = row;
    const amount = parseBonus(load.program, row);
    if (known.has(`${bonusId} ${contractId}`)) {
      throw new ConflictError(`contract ${contractId} already has it`, 'bonusId');
    }
    known.add(`${bonusId} ${contractId}`);
    bonuses.push({ programId, bonusId, contractId, customerId: factsOn(book.contract, book.today).customerId, amount });
  });
  await insertRows(tx, 'granted_bonuses', bonuses);
}

/** Without its record, a bonus that is still owed would be granted a second time. */
export async function assertBonusesAreRecorded(tx: Transaction, program: ProgramDocument): Promise<void> {
  const unrecorded = await tx.row<{ contractId: string; period: string }>(
    `SELECT contract_id, period FROM credits c WHERE program_id = $1 AND kind = 'opening-balance' AND period = ANY($2) AND amount > 0
       AND NOT EXISTS (SELECT FROM granted_bonuses g WHERE (g.program_id, g.bonus_id, g.contract_id) = ($1, c.period, c.contract_id))
     LIMIT 1`,
    [program.id, listedBonusIdsOf(program)],
  );
  if (unrecorded === undefined) return;
  const { contractId, period } = unrecorded;
  throw new InputError(`contract ${contractId} has a balance of ${period}, so it needs a row of the kind "bonus" too`);
}

function listedBonusIdsOf(program: ProgramDocument): string[] {
  return program.kind === 'demand-response' ? program.bonuses.filter(isListed).map(({ id }) => id) : [];
}

function postBalance(
  book: ContractBook,
  { id, program, cutOverOn, isCampaignOpen }: Load,
  row: Extract<OpeningRow, { kind: 'balance' }>,
): void {
  const { period } = row;
  assertIsPeriodOf(program, period);
  const startsOn = period === CAMPAIGN ? (program.runs.from ?? '') : period;
  if (!listedBonusIdsOf(program).includes(period) && startsOn > addDays(cutOverOn, -1)) {
    throw new InputError(`is not before the cut-over on ${cutOverOn}, so it is settled here`, 'period');
  }
  if (period === CAMPAIGN && isCampaignOpen) {
    throw new ConflictError('a campaign is paid after its close; load this balance then', 'period');
  }

  const named = { programId: program.id, subject: `opening ${period}` };
  if (book.revisionsOf(named).length > 0) {
    throw new ConflictError(`contract ${row.contractId} already has an opening balance for ${period}`, 'period');
  }
  book.post({
    ...named,
    ...parseSum(program, row),
    kind: 'opening-balance',
    period,
    payment: paymentFor(program, period, factsOn(book.contract, book.today).voltage),
    billId: null,
    causes: [],
    reason: `opening load ${id}`,
  });
}

function parseBonus(program: ProgramDocument, { bonusId, amount }: { bonusId: string; amount: string }): string {
  if (!listedBonusIdsOf(program).includes(bonusId)) {
    throw new InputError(`${program.id} has no such bonus`, 'bonusId');
  }
  const yen = new Decimal(amount);
  if (!yen.isInteger() || yen.lessThan(0)) throw new InputError('expected whole yen, from zero', 'amount');
  return yen.toFixed();
}
