import { v5 as nameBasedUuid } from 'uuid';
import type { Amounts, Credit } from '#contracts';
import { Decimal } from '#domain';
import type { Standing } from '../rewards/rewards';

/** Fixed for good: with another, a restored installation would give old credits new ids. */
const CREDIT_NAMESPACE = '6f1c0c52-3b7e-4a44-9d0b-5e75d3a1c2f8';

export const NOTHING: Amounts = { kwh: '0', amount: '0', tax: '0' };

/** What is earned but not posted, which may be negative. Undefined where the two agree. */
export function unposted({ earned, posted }: Pick<Standing, 'earned' | 'posted'>): Amounts | undefined {
  const of = (figure: keyof Amounts): string =>
    new Decimal(earned[figure]).minus((posted ?? NOTHING)[figure]).toFixed();
  const difference = { kwh: of('kwh'), amount: of('amount'), tax: of('tax') };
  return Object.values(difference).every((figure) => figure === '0') ? undefined : difference;
}

/** The credit that brings the ledger to what is earned. Nothing posted is ever edited. */
export function nextCredit(programId: string, standing: Standing): Credit | undefined {
  const difference = unposted(standing);
  if (difference === undefined) return undefined;

  const { contractId, supplyPoint, period, unit, isImported } = standing;
  const revision = (standing.posted?.revision ?? 0) + 1;
  const creditId = nameBasedUuid(JSON.stringify([programId, contractId, period, revision]), CREDIT_NAMESPACE);
  return { creditId, programId, contractId, supplyPoint, period, revision, ...difference, unit, imported: isImported };
}
