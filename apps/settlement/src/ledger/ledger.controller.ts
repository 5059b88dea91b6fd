import { Controller } from '@nestjs/common';
import { getLedger, type InputOf, type LedgerCredit, type LedgerTotals, type ResponseOf } from '#contracts';
import { Database } from '#database';
import { groupBy } from '#domain';
import { found, Input, Serves } from '#service-kit';
import { CREDITS_WITH_BALANCES, IS_HELD, type StoredBalance } from './balances';
import { type StoredCredit, toCredit } from './credits';
import { totalsOf } from './totals';

type CreditRow = StoredCredit & StoredBalance & { readonly isHeld: boolean };
type EntryRow = Omit<LedgerCredit['entries'][number], 'postedAt'> & {
  readonly creditNumber: number;
  readonly postedAt: Date;
};

@Controller()
export class LedgerController {
  constructor(private readonly database: Database) {}

  @Serves(getLedger)
  get(@Input() { contractId }: InputOf<typeof getLedger>): Promise<ResponseOf<typeof getLedger>> {
    return this.database.snapshot(async (tx) => {
      found(await tx.row('SELECT FROM contracts WHERE id = $1', [contractId]), `contract ${contractId}`);
      const credits = await tx.rows<CreditRow>(
        `SELECT *, ${IS_HELD} AS is_held FROM ${CREDITS_WITH_BALANCES} WHERE contract_id = $1 ORDER BY number`,
        [contractId],
      );
      const entries = groupBy(
        await tx.rows<EntryRow>('SELECT * FROM entries WHERE contract_id = $1 ORDER BY position', [contractId]),
        ({ creditNumber }) => creditNumber,
      );

      const totals: Record<string, LedgerTotals> = {};
      for (const programId of new Set(credits.map((credit) => credit.programId))) {
        totals[programId] = await totalsOf(tx, { programId, contractId });
      }
      return { totals, credits: credits.map((credit) => toLedgerCredit(credit, entries.get(credit.number) ?? [])) };
    });
  }
}

function toLedgerCredit(row: CreditRow, entries: readonly EntryRow[]): LedgerCredit {
  const { reason, postedAt, open, way, firstBillMonth, isHeld, bank } = row;
  return {
    ...toCredit(row),
    reason,
    postedAt: postedAt.toISOString(),
    open,
    way,
    firstBillMonth,
    isHeld,
    isAtBank: bank === 'pending',
    entries: entries.map(({ kind, cause, total, tax, reference, billRevision, ...entry }) => ({
      kind,
      cause,
      total,
      tax,
      reference,
      billRevision,
      postedAt: entry.postedAt.toISOString(),
    })),
  };
}
