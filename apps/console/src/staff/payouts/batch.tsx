import type { ReactNode } from 'react';
import { type Answer, call, download, type Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { ReasonField } from '../../ui/fields';
import { Badge, Facts, Stacked } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { usePath } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { figure, money } from '../../words/figures';
import { t } from '../../words/language';
import { day } from '../../words/times';
import type { Vocabulary } from '../../words/vocabulary';
import { History } from '../history';
import { useSession } from '../session';
import { BATCH_STATUSES } from './batches';

type Batch = Answer<'getPayoutBatch'>;

const TRANSFER_STATUSES: Vocabulary<Item<'listTransfers'>['status']> = {
  pending: ['未完了', 'Pending', 'busy'],
  paid: ['振込済み', 'Paid', 'good'],
  returned: ['振込不能', 'Returned', 'bad'],
  'no-account': ['口座未登録', 'No account', 'warning'],
  'account-failed': ['口座の不備', 'Faulty account', 'warning'],
};

export function BatchPage(): ReactNode {
  const session = useSession();
  const { batchId } = usePath<'batchId'>();
  const query = useApi('getPayoutBatch', { batchId });
  const payees = (count: number): string =>
    t(`${figure(count)} 件`, `${figure(count)} ${count === 1 ? 'payee' : 'payees'}`);
  const tally = (name: string, part: Batch['paid']): [string, ReactNode, string] => [
    name,
    part.payees > 0 && money(part.total),
    payees(part.payees),
  ];

  return (
    <Page
      title={batchId}
      lead={query.data && <Badge words={BATCH_STATUSES} value={query.data.status} />}
      back={['/staff/payouts', t('振込', 'Payouts')]}
      actions={query.data && session.may('approvePayoutBatch') && <Steps batch={query.data} />}
    >
      <Loaded query={query}>
        {(batch) => (
          <>
            <Card>
              <Facts
                as="stats"
                of={[
                  [t('振込日', 'Transfer on'), day(batch.transferOn)],
                  [t('合計', 'Total'), money(batch.total), payees(batch.payees)],
                  tally(t('振込済み', 'Paid'), batch.paid),
                  tally(t('振込不能', 'Returned'), batch.returned),
                  tally(t('口座がなく対象外', 'Held, for want of an account'), batch.held),
                ]}
              />
              <History entries={batch.history} />
            </Card>
            {session.may('listTransfers') && <Transfers batch={batch} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Steps({ batch: { id: batchId, status, total, payees } }: { batch: Batch }): ReactNode {
  const sum = t(
    `${figure(payees)} 件、合計 ${money(total)}`,
    `${money(total)} to ${figure(payees)} ${payees === 1 ? 'payee' : 'payees'}`,
  );
  return (
    <>
      {(status === 'made' || status === 'approved') && (
        <Action
          look="danger"
          label={t('取り消す', 'Cancel the batch')}
          question={t('この振込データを取り消しますか？', 'Cancel this batch?')}
          run={(entries) => call('cancelPayoutBatch', { batchId, body: { reason: entries.text('reason') } })}
        >
          <ReasonField />
        </Action>
      )}
      {status === 'made' && (
        <Action
          look="primary"
          label={t('承認', 'Approve')}
          question={t(`${sum}を承認しますか？`, `Approve ${sum}?`)}
          run={() => call('approvePayoutBatch', { batchId })}
        />
      )}
      {status !== 'made' && status !== 'cancelled' && (
        <Action
          look={status === 'approved' ? 'primary' : undefined}
          label={t('全銀ファイルを出力', 'Download the file')}
          question={t('全銀ファイルを出力しますか？', 'Download the Zengin file?')}
          run={async () => save(await download('exportPayoutBatch', { batchId }), `${batchId}.txt`)}
        >
          <p>
            {status === 'approved'
              ? t(
                  '出力すると銀行に渡したものとして扱い、取り消せなくなります。',
                  'From then on it counts as sent to the bank, and cannot be cancelled.',
                )
              : t(
                  'すでに出力されています。銀行に二度渡すと、二重に振り込まれます。',
                  'It has been downloaded before. Given to the bank again, it would be paid twice.',
                )}
          </p>
        </Action>
      )}
      {status === 'exported' && (
        <Action
          look="primary"
          label={t('振込完了を記録', 'Record as paid')}
          question={t('銀行の処理は終わりましたか？', 'Has the bank paid it?')}
          run={() => call('recordPayoutResults', { batchId, body: { areOthersPaid: true } })}
        >
          <p>
            {t(
              '振込不能と記録したものを除き、すべて振込済みになります。',
              'Every transfer that is not marked as returned becomes paid.',
            )}
          </p>
        </Action>
      )}
    </>
  );
}

function Transfers({ batch: { id: batchId, status: batchStatus } }: { batch: Batch }): ReactNode {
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

function save(content: Blob, name: string): void {
  const url = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  URL.revokeObjectURL(url);
}
