import type { ReactNode } from 'react';
import { type Answer, call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Failure } from '../../ui/failure';
import { Facts, Stacked } from '../../ui/figures';
import { Card } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { t } from '../../words/language';
import { moment } from '../../words/times';
import { listOf, wordFor } from '../../words/vocabulary';
import { CHANNELS, NOTICE_KINDS } from '../deliveries/words';

export function SiteNotices({ contract }: { contract: Answer<'getContract'> }): ReactNode {
  const contractId = contract.id;
  return (
    <Card>
      <LineLink customerId={contract.today.customerId} />
      <PagedTable
        list="readInbox"
        input={{ contractId }}
        empty={t('お知らせはありません。', 'There is no notice.')}
        columns={[
          [
            t('日時', 'When'),
            ({ createdAt, kind }) => <Stacked below={wordFor(NOTICE_KINDS, kind)}>{moment(createdAt)}</Stacked>,
          ],
          [
            t('内容', 'Notice'),
            ({ subject, text, language }) => (
              <details lang={language}>
                <summary>{subject}</summary>
                <p className="prose lines">{text}</p>
              </details>
            ),
          ],
          [t('既読', 'Read'), ({ readAt }) => (readAt ? moment(readAt) : t('未読', 'Not yet'))],
        ]}
      />
    </Card>
  );
}

/** Nothing for a customer who has linked none. */
function LineLink({ customerId }: { customerId: string }): ReactNode {
  const { data: choice, error, refetch } = useApi('getChannels', { customerId });
  if (!choice?.line) return <Failure error={error} retry={() => void refetch()} />;
  return (
    <>
      <Facts
        of={[
          [
            t('LINE 連携', 'LINE linked'),
            moment(choice.line.linkedAt),
            choice.line.isBlocked && t('ブロック中', 'Blocked'),
          ],
          [t('受け取り方', 'Has chosen'), listOf(CHANNELS, choice.channels)],
        ]}
      />
      <div className="actions">
        <Action
          label={t('連携を解除', 'Unlink')}
          question={t(`お客さま ${customerId} の LINE 連携を解除しますか？`, `Unlink LINE for customer ${customerId}?`)}
          run={() => call('unlinkLine', { customerId })}
        >
          <p>{t('連携し直せるのは、ご本人だけです。', 'Only the customer can link it again.')}</p>
        </Action>
      </div>
    </>
  );
}
