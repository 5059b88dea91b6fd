import type { ReactNode } from 'react';
import type { Answer } from '../../api/client';
import { Stacked } from '../../ui/figures';
import { Card } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { t } from '../../words/language';
import { moment } from '../../words/times';
import { wordFor } from '../../words/vocabulary';
import { NOTICE_KINDS } from '../deliveries/words';

export function SiteNotices({ contract: { id: contractId } }: { contract: Answer<'getContract'> }): ReactNode {
  return (
    <Card>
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
