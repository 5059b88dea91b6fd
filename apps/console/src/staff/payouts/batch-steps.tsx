import type { ReactNode } from 'react';
import { call, download } from '../../api/client';
import { Action } from '../../ui/action';
import { saveFile } from '../../ui/download';
import { ReasonField } from '../../ui/form/fields';
import { t } from '../../words/language';
import { RecordingPaid, RecordingRefusal, UndoingRefusal } from './answer-steps';
import { type Batch, expectedOf, sumOf } from './shown';

export function BatchSteps({ batch }: { batch: Batch }): ReactNode {
  const { id: batchId, status } = batch;
  const [sum, expected] = [sumOf(batch), expectedOf(batch)];
  const wasSent = status === 'exported' || status === 'answered';
  return (
    <>
      {(status === 'made' || status === 'approved') && (
        <Action
          look="danger"
          label={t('取り消す', 'Cancel the batch')}
          question={t(`${sum}の振込データを取り消しますか？`, `Cancel this batch of ${sum}?`)}
          run={(entries) => call('cancelPayoutBatch', { batchId, body: { reason: entries.text('reason'), expected } })}
        >
          <ReasonField />
        </Action>
      )}
      {status === 'made' && (
        <Action
          look="primary"
          label={t('承認', 'Approve')}
          question={t(`${sum}を承認しますか？`, `Approve ${sum}?`)}
          run={() => call('approvePayoutBatch', { batchId, body: { expected } })}
        />
      )}
      {wasSent && batch.pending.payees + batch.paid.payees > 0 && <RecordingRefusal batch={batch} />}
      {status === 'refused' && <UndoingRefusal batch={batch} />}
      {(status === 'approved' || wasSent) && (
        <Action
          look={status === 'approved' ? 'primary' : undefined}
          label={t('全銀ファイルを出力', 'Download the file')}
          question={t(`${sum}の全銀ファイルを出力しますか？`, `Download the Zengin file of ${sum}?`)}
          run={async () =>
            saveFile(await download('exportPayoutBatch', { batchId, body: { expected } }), `${batchId}.txt`)
          }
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
      {status === 'exported' && <RecordingPaid batch={batch} />}
    </>
  );
}
