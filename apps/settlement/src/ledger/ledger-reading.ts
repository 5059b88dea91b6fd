import { Injectable } from '@nestjs/common';
import type { getLedger, LedgerCredit, LedgerTotals, ResponseOf } from '#contracts';
import { Database } from '#database';
import { groupBy } from '#domain';
import { Problem, sharedPhrase } from '#service-kit';
import { ContractsStore } from '../copies/contracts.store';
import { reasonPhraseOf, type StoredEntry, toCredit } from './credits';
import { CreditsStore, type CreditWithBalance } from './credits.store';

/** A contract's ledger as staff read it. */
@Injectable()
export class LedgerReading {
  constructor(
    private readonly database: Database,
    private readonly contracts: ContractsStore,
    private readonly credits: CreditsStore,
  ) {}

  of(contractId: string): Promise<ResponseOf<typeof getLedger>> {
    return this.database.snapshot(async (tx) => {
      if (!(await this.contracts.has(tx, contractId))) {
        throw new Problem('not-found', sharedPhrase('contract-not-found', { contractId }));
      }
      const credits = await this.credits.ofContract(tx, contractId);
      const entries = groupBy(await this.credits.entriesOfContract(tx, contractId), ({ creditNumber }) => creditNumber);

      const totals: Record<string, LedgerTotals> = {};
      for (const programId of new Set(credits.map((credit) => credit.programId))) {
        totals[programId] = await this.credits.totals(tx, { programId, contractId });
      }
      return { totals, credits: credits.map((credit) => toLedgerCredit(credit, entries.get(credit.number) ?? [])) };
    });
  }
}

function toLedgerCredit(row: CreditWithBalance, entries: readonly StoredEntry[]): LedgerCredit {
  const { reason, postedAt, open, way, firstBillMonth, isHeld, bank } = row;
  return {
    ...toCredit(row),
    reason,
    reasonPhrase: reasonPhraseOf(row),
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
