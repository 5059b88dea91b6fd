import type { Sql } from '#database';
import { creditIdOf } from '../ledger/credit-id';
import type { StoredCredit } from '../ledger/credits';
import { unposted } from './amounts';
import { loadMeasurements, type Selection } from './measurements';
import { loadRewards, type Versions } from './rewards';

/** The credits that bring imported history to what it earns. Another system has paid, so they enter no ledger. */
export async function importedCreditsOf(
  sql: Sql,
  versions: Versions,
  selection: Selection,
  { closeId, postedAt }: Pick<StoredCredit, 'closeId' | 'postedAt'>,
  causesOf: (supplyPoint: string) => StoredCredit['causes'],
): Promise<StoredCredit[]> {
  const rewards = await loadRewards(sql, versions, selection, await loadMeasurements(sql, selection));
  return rewards.flatMap(({ contractId, supplyPoint, period, unit, earned, posted, explanation }) => {
    const difference = unposted(earned, posted);
    if (difference === undefined) return [];

    const name = { programId: selection.programId, subject: period, revision: (posted?.revision ?? 0) + 1 };
    const outsideLedger = { number: null, customerId: null, payment: null, billId: null, reason: null };
    return {
      id: creditIdOf(contractId, name),
      ...name,
      ...difference,
      ...outsideLedger,
      kind: 'reward',
      causes: causesOf(supplyPoint),
      contractId,
      supplyPoint,
      period,
      unit,
      closeId,
      explanation,
      postedAt,
    };
  });
}
