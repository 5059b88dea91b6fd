import type { OpeningRow } from '#contracts';
import { insertRows, type Transaction } from '#database';
import { addDays, CAMPAIGN, ConflictError, Decimal, InputError, type IsoDate, type ProgramDocument } from '#domain';
import { type Placed, takeEach } from '#service-kit';
import { factsOn } from '../copies/contracts';
import { assertIsPeriodOf, parseSum } from '../ledger/checks';
import type { Books, ContractBook } from '../ledger/contract-book';

export interface Load {
  readonly id: string;
  readonly program: ProgramDocument;
  readonly cutOverOn: IsoDate;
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

function postBalance(
  book: ContractBook,
  { id, program, cutOverOn }: Load,
  row: Extract<OpeningRow, { kind: 'balance' }>,
): void {
  const { period } = row;
  assertIsPeriodOf(program, period);
  const bonus = program.kind === 'demand-response' ? program.bonuses.find((each) => each.id === period) : undefined;
  if (bonus === undefined && period !== CAMPAIGN && period > addDays(cutOverOn, -1)) {
    throw new InputError(`is not before the cut-over on ${cutOverOn}, so it is settled here`, 'period');
  }

  const named = { programId: program.id, subject: `opening ${period}` };
  if (book.revisionsOf(named).length > 0) {
    throw new ConflictError(`contract ${row.contractId} already has an opening balance for ${period}`, 'period');
  }
  const payment = bonus?.rule === 'saving-days' ? bonus.payment : program.payment;
  book.post({
    ...named,
    ...parseSum(program, row),
    kind: 'opening-balance',
    period,
    payment,
    billId: null,
    causes: [],
    reason: `opening load ${id}`,
  });
}

function parseBonus(program: ProgramDocument, { bonusId, amount }: { bonusId: string; amount: string }): string {
  if (program.kind !== 'demand-response' || !program.bonuses.some(({ id }) => id === bonusId)) {
    throw new InputError(`${program.id} has no such bonus`, 'bonusId');
  }
  const yen = new Decimal(amount);
  if (!yen.isInteger() || yen.lessThan(0)) throw new InputError('expected whole yen, from zero', 'amount');
  return yen.toFixed();
}
