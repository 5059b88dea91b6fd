import { unposted } from '#domain';
import { creditIdOf } from '../ledger/credit-id';
import type { StoredCredit } from '../ledger/credits';
import type { KnownReward } from '../rewards/rewards';

/** The credits that bring imported history to what it earns. Another system has paid, so they enter no ledger. */
export function importedCreditsOf(
  rewards: readonly KnownReward[],
  { programId, closeId, postedAt }: Pick<StoredCredit, 'programId' | 'closeId' | 'postedAt'>,
  causesOf: (supplyPoint: string) => StoredCredit['causes'],
): StoredCredit[] {
  return rewards.flatMap(({ contractId, supplyPoint, period, unit, earned, posted, explain }) => {
    const difference = unposted(earned, posted);
    if (difference === undefined) return [];

    const name = { programId, subject: period, revision: (posted?.revision ?? 0) + 1 };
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
      explanation: explain(),
      postedAt,
    };
  });
}
