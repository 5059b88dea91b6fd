import type { ReactNode } from 'react';
import type { Item } from '../../api/client';
import { Action } from '../../ui/action';
import { ReasonField } from '../../ui/form/fields';
import { t } from '../../words/language';
import type { Vocabulary } from '../../words/vocabulary';

export const PROPOSAL_STATUSES: Vocabulary<Item<'listAdjustments'>['status']> = {
  proposed: ['承認待ち', 'Waiting for approval', 'warning'],
  approved: ['承認済み', 'Approved', 'good'],
  rejected: ['却下', 'Rejected'],
};

interface DecidingProps {
  /** What is decided, with its sum. */
  readonly what: string;
  readonly decide: (status: 'approved' | 'rejected', reason: string | null) => Promise<unknown>;
  readonly postsNothing?: boolean;
  readonly children?: ReactNode;
}

export function Deciding({ what, decide, postsNothing, children }: DecidingProps): ReactNode {
  return (
    <>
      <Action
        label={t('承認', 'Approve')}
        question={t(`${what}を承認しますか？`, `Approve ${what}?`)}
        run={() => decide('approved', null)}
      >
        <p>
          {postsNothing
            ? t('この差額は計上せず、見送ります。', 'The difference is then left unposted, for good. ')
            : t('承認すると元帳に計上します。', 'It is then posted to the ledger. ')}
          {t('起案した本人は承認できません。', 'Its maker cannot approve it.')}
        </p>
        {children}
      </Action>
      <Action
        look="danger"
        label={t('却下', 'Reject')}
        question={t(`${what}を却下しますか？`, `Reject ${what}?`)}
        run={(entries) => decide('rejected', entries.text('reason'))}
      >
        <ReasonField />
      </Action>
    </>
  );
}
