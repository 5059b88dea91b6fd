import type { ReactNode } from 'react';
import { type Answer, call, download } from '../../api/client';
import { Action } from '../../ui/action';
import { ReasonField } from '../../ui/form/fields';
import { howMany, money } from '../../words/figures';
import { t } from '../../words/language';

export function BatchSteps({
  batch: { id: batchId, status, total, payees },
}: {
  batch: Answer<'getPayoutBatch'>;
}): ReactNode {
  const sum = t(`${howMany(payees, 'payee')}、合計 ${money(total)}`, `${money(total)} to ${howMany(payees, 'payee')}`);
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

function save(content: Blob, name: string): void {
  const url = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  URL.revokeObjectURL(url);
}
