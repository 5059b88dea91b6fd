import type { ReactNode } from 'react';
import { type Answer, call, type Item } from '../../api/client';
import { Action } from '../../ui/action';
import { Badge, Stacked } from '../../ui/figures';
import { ReasonField } from '../../ui/form/fields';
import { Card } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { money } from '../../words/figures';
import { t } from '../../words/language';
import type { Vocabulary } from '../../words/vocabulary';

const TRANSFER_STATUSES: Vocabulary<Item<'listTransfers'>['status']> = {
  pending: ['未完了', 'Pending', 'busy'],
  paid: ['振込済み', 'Paid', 'good'],
  returned: ['振込不能', 'Returned', 'bad'],
  'no-account': ['口座未登録', 'No account', 'warning'],
  'account-failed': ['口座の不備', 'Faulty account', 'warning'],
};

export function Transfers({
  batch: { id: batchId, status: batchStatus },
}: {
  batch: Answer<'getPayoutBatch'>;
}): ReactNode {
  const returning = ({ customerId, status }: Item<'listTransfers'>): ReactNode =>
    (status === 'pending' || status === 'paid') && (
      <Action
        key={customerId}
        label={t('振込不能を記録', 'Mark as returned')}
        question={t(`${customerId} への振込が戻りましたか？`, `Did the transfer to ${customerId} come back?`)}
        run={(entries) =>
          call('recordPayoutResults', {
            batchId,
            body: { returned: [{ customerId, reason: entries.text('reason') }], areOthersPaid: false },
          })
        }
      >
        <ReasonField
          answersFor={{ paths: ['returned[0].reason'] }}
          hint={t(
            '口座が変更されるまで、この方への振込は保留されます。',
            'Their transfers are held until their account is changed.',
          )}
        />
      </Action>
    );
  return (
    <Card title={t('振込先', 'Payees')}>
      <PagedTable
        list="listTransfers"
        input={{ batchId }}
        empty={t('振込先はありません。', 'It has no payee.')}
        columns={[
          [t('お客さま番号', 'Customer'), ({ customerId }) => customerId],
          [t('口座', 'Account'), ({ account }) => account ?? '—'],
          [
            t('状態', 'State'),
            ({ status, reason }) => (
              <Stacked below={reason}>
                <Badge words={TRANSFER_STATUSES} value={status} />
              </Stacked>
            ),
          ],
          [t('金額', 'Amount'), ({ total }) => money(total), 'figure'],
          (batchStatus === 'exported' || batchStatus === 'answered') && [
            t('銀行の回答', "The bank's answer"),
            returning,
            'actions',
          ],
        ]}
      />
    </Card>
  );
}
