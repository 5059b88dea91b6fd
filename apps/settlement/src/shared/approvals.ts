import { type ApprovalRule, identityOf, personOf, type Signer } from '#contracts';
import type { Localized, Phrase } from '#i18n';
import { Problem } from '#service-kit';
import { phrase } from './phrases';

export const DECISIONS: Record<'approved' | 'rejected', Localized> = {
  approved: { en: 'approved', ja: '承認' },
  rejected: { en: 'rejected', ja: '却下' },
};

/** Any other key will do, unless one of the programs concerned has an approval rule. */
export function assertIsSecondPerson(
  maker: Signer | undefined,
  approver: Signer,
  rules: readonly (Pick<ApprovalRule, 'trustsAdminKey'> | null)[],
  refusal: Phrase,
): void {
  if (maker === undefined || identityOf(maker.by) === identityOf(approver.by)) throw new Problem('forbidden', refusal);
  for (const { trustsAdminKey } of rules.filter((rule) => rule !== null)) {
    if (personOf(maker, trustsAdminKey) !== personOf(approver, trustsAdminKey)) continue;
    throw new Problem('forbidden', phrase('keys-of-one-person', { refusal }));
  }
}
