import type { ReactNode } from 'react';
import { TextField } from '../../ui/form/fields';
import { t } from '../../words/language';
import { useSession } from '../session';

/** Whether a program lets only the portal login that applied see and change a member's addresses. */
export function useNeedsApplicant(programId: string): boolean {
  return useSession().programs.some(
    ({ id, membership }) => id === programId && membership.addresses.areForApplicantOnly,
  );
}

export function ApplicantField(): ReactNode {
  return (
    <TextField
      name="applicantId"
      required
      maxLength={100}
      label={t('申込者の会員 ID', "The applicant's portal login")}
      hint={t(
        '以後、送付先を確認・変更できるのはこの方だけです。',
        'From then on, only they can see and change the addresses.',
      )}
    />
  );
}
