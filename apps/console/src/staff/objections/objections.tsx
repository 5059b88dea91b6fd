import type { ReactNode } from 'react';
import { call, type Item } from '../../api/client';
import { Action } from '../../ui/action';
import { Stacked } from '../../ui/figures';
import type { Entries } from '../../ui/form/entries';
import { ReasonField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { t } from '../../words/language';
import { said } from '../../words/said';
import { day, period } from '../../words/times';
import type { Vocabulary } from '../../words/vocabulary';
import { History } from '../history';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { siteColumn } from '../sites/site-column';
import { useStatusChoice } from '../status-choice';

type Objection = Item<'listObjections'>;

const STATUSES: Vocabulary<Objection['status']> = {
  open: ['未回答', 'Open'],
  upheld: ['認容', 'Upheld'],
  rejected: ['棄却', 'Rejected'],
};

export function ObjectionsPage(): ReactNode {
  const session = useSession();
  const [programId, programChoice] = useProgramChoice(session.eventPrograms);
  const [status, statusChoice] = useStatusChoice(STATUSES, 'open');
  return (
    <Page
      title={t('異議申立', 'Objections')}
      lead={t(
        '回答するまで、その期間の未払いの特典は保留されます。',
        'Until one is answered, what is unpaid of its period is held.',
      )}
    >
      <Card>
        <div className="filters">
          {programChoice}
          {statusChoice}
        </div>
        <PagedTable
          list="listObjections"
          input={{ programId, status }}
          empty={t('当てはまる異議申立はありません。', 'There is no such objection.')}
          columns={[
            siteColumn(),
            [
              t('対象', 'About'),
              (objection) => (
                <Stacked below={t(`${day(objection.receivedOn)} 受付`, `Received ${day(objection.receivedOn)}`)}>
                  {period(objection.period)}
                </Stacked>
              ),
            ],
            [
              t('申立の内容', 'What the member says'),
              ({ reason, reasonPhrase }) => <span className="prose">{said(reason, reasonPhrase)}</span>,
            ],
            status !== 'open' && [t('回答', 'Answer'), ({ history }) => <History entries={history.slice(1)} />],
            status === 'open' &&
              session.may('decideObjection') && [
                t('回答', 'Answer'),
                (objection) => <Answering key={objection.id} objection={objection} />,
                'actions',
              ],
          ]}
        />
      </Card>
    </Page>
  );
}

function Answering({ objection: { programId, id: objectionId, contractId } }: { objection: Objection }): ReactNode {
  const answer = (status: 'upheld' | 'rejected') => (entries: Entries) =>
    call('decideObjection', { programId, objectionId, body: { status, reason: entries.text('reason') } });
  const field = (
    <ReasonField
      label={t('参加者への回答', 'Your answer')}
      hint={t('このまま参加者に届きます。', 'The member reads it as it is.')}
    />
  );
  return (
    <>
      <Action
        label={t('認容', 'Uphold')}
        question={t(`${contractId} の異議を認めますか？`, `Uphold the objection of ${contractId}?`)}
        run={answer('upheld')}
      >
        <p>
          {t(
            '受付済みの30分値で計算し直し、明細を再発行します。先に30分値を訂正してください。',
            'The period is restated from the readings accepted so far, so correct them first.',
          )}
        </p>
        {field}
      </Action>
      <Action
        look="danger"
        label={t('棄却', 'Reject')}
        question={t(`${contractId} の異議を棄却しますか？`, `Reject the objection of ${contractId}?`)}
        run={answer('rejected')}
      >
        <p>
          {t('明細はそのままで、保留していた特典が支払われます。', 'The statement stands, and what was held is paid.')}
        </p>
        {field}
      </Action>
    </>
  );
}
