import type { Sql } from '#database';
import {
  type BillFacts,
  type BookCircumstances,
  type BookedCredit,
  dateOf,
  Decimal,
  type Entry,
  type FirstIssue,
  groupBy,
  type Involvement,
  type IsoDate,
} from '#domain';
import type { Catalog } from '../copies/catalog';
import { type Contract, factsOn, loadContracts } from '../copies/contracts';
import { fingerprintOf, type StoredBalance } from './balances';
import { Books, ContractBook } from './contract-book';

type CreditRow = Omit<BookedCredit, 'amount' | 'tax' | 'open' | 'postedOn'> &
  StoredBalance & { readonly amount: string; readonly tax: string; readonly postedAt: Date };
type EntryRow = Omit<Entry, 'total' | 'tax'> & { readonly total: string; readonly tax: string };

interface BillRow {
  readonly facts: BillFacts;
  readonly firstIssue: FirstIssue;
  readonly isVoid: boolean;
}

interface HeldPeriod {
  readonly programId: string;
  readonly period: string;
}

export async function loadBooks(
  sql: Sql,
  catalog: Catalog,
  contractIds: Iterable<string>,
  today: IsoDate,
): Promise<Books> {
  const contracts = await loadContracts(sql, contractIds);

  async function byContract<Row>(query: string): Promise<(contract: Contract) => Row[]> {
    const rows = await sql.rows<Row & { contractId: string }>(query, [[...contracts.keys()]]);
    const groups = groupBy(rows, ({ contractId }) => contractId);
    return ({ id }) => groups.get(id) ?? [];
  }
  const creditsOf = await byContract<CreditRow>(
    `SELECT b.*, program_id, kind, subject, revision, period, amount, tax, payment, bill_id, causes, reason, posted_at
     FROM credits JOIN balances b USING (contract_id, number) WHERE contract_id = ANY($1) ORDER BY number`,
  );
  const entriesOf = await byContract<EntryRow>('SELECT * FROM entries WHERE contract_id = ANY($1) ORDER BY position');
  const billsOf = await byContract<BillRow>(
    `SELECT contract_id, facts, first_issue, status = 'void' AS is_void FROM bills
     WHERE contract_id = ANY($1) AND status <> 'superseded' ORDER BY id`,
  );
  const holdsOf = await byContract<HeldPeriod>('SELECT * FROM objections WHERE contract_id = ANY($1) AND is_holding');

  function toBook(contract: Contract): ContractBook {
    const records = {
      credits: creditsOf(contract).map(toCredit),
      entries: entriesOf(contract).map((row) => ({ ...row, total: new Decimal(row.total), tax: new Decimal(row.tax) })),
      bills: billsOf(contract).map(({ facts, firstIssue, isVoid }) => ({ ...facts, ...firstIssue, isVoid })),
    };
    const circumstances = circumstancesOf(catalog, contract, holdsOf(contract), today);
    return new ContractBook(contract, records, circumstances, creditsOf(contract).map(fingerprintOf));
  }
  return new Books(new Map([...contracts].map(([id, contract]) => [id, toBook(contract)])));
}

function toCredit({ amount, tax, open, openTax, postedAt, ...fields }: CreditRow): BookedCredit {
  return {
    ...fields,
    amount: new Decimal(amount),
    tax: new Decimal(tax),
    open: { total: new Decimal(open), tax: new Decimal(openTax) },
    postedOn: dateOf(postedAt),
  };
}

function circumstancesOf(
  catalog: Catalog,
  contract: Contract,
  holds: readonly HeldPeriod[],
  today: IsoDate,
): BookCircumstances {
  function involvementIn(programId: string): Involvement {
    const standing = contract.standings.get(programId) ?? null;
    return {
      program: catalog.programOn(programId, contract.startsOn ?? undefined),
      joinedUnder: catalog.programOn(programId, standing?.spans[0]?.startsOn),
      schedule: catalog.scheduleOf(programId),
      cutOverOn: catalog.cutOverOf(programId),
      standing,
      heldPeriods: holds.filter((hold) => hold.programId === programId).map(({ period }) => period),
    };
  }
  return {
    today,
    supply: contract,
    involvements: new Map(catalog.ids.map((programId) => [programId, involvementIn(programId)])),
    meteringDayOn: (date) => factsOn(contract, date).meteringDay,
  };
}
