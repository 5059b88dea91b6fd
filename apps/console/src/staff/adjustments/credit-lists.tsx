import type { ReactNode } from 'react';
import { call, sendFile } from '../../api/client';
import { Action } from '../../ui/action';
import { Stacked } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { FileField, TextField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { PagedTable } from '../../ui/paged';
import { howMany, money } from '../../words/figures';
import { t } from '../../words/language';
import { ControlFields, controlsIn, ListFile } from '../files/list-file';
import { History } from '../history';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { siteColumn } from '../sites/site-column';
import { useStatusChoice } from '../status-choice';
import { Deciding, PROPOSAL_STATUSES } from './deciding';

export function CreditListsPage(): ReactNode {
  const session = useSession();
  const [programId, programChoice] = useProgramChoice(session.eventPrograms);
  const [status, statusChoice] = useStatusChoice(PROPOSAL_STATUSES, 'proposed');
  const unit = session.unitOf(programId);
  const load = (entries: Entries): Promise<unknown> =>
    sendFile(
      'loadCreditList',
      { programId, listId: entries.text('listId'), ...controlsIn(entries) },
      entries.file('file'),
    );
  return (
    <Page
      title={t('行動特典', 'Credits for actions')}
      lead={t(
        'アンケートへの回答など、節電要請以外の行動への特典です。',
        'For what members did outside the platform, such as answering a survey.',
      )}
    >
      <Card>
        <div className="filters">
          {programChoice}
          {statusChoice}
        </div>
        <PagedTable
          list="listCreditLists"
          input={{ programId, status }}
          empty={t('当てはまるリストはありません。', 'There is no such list.')}
          columns={[
            [t('リスト', 'List'), ({ id, rows }) => <Stacked below={howMany(rows, 'row')}>{id}</Stacked>],
            [t('合計', 'Total'), ({ total }) => money(total, unit), 'figure'],
            [t('履歴', 'History'), ({ history }) => <History entries={history} />],
            status === 'proposed' &&
              session.may('decideCreditList') && [
                t('承認', 'Decision'),
                ({ id: listId, rows, total }) => (
                  <Deciding
                    what={t(
                      `${listId}（${howMany(rows, 'row')}、${money(total, unit)}）`,
                      `${listId}, of ${money(total, unit)}`,
                    )}
                    decide={(decided, reason) =>
                      call('decideCreditList', {
                        programId,
                        listId,
                        body: { status: decided, reason, expected: { status: 'proposed' } },
                      })
                    }
                  >
                    <PagedTable
                      list="listListedCredits"
                      input={{ programId, listId }}
                      empty=""
                      columns={[
                        siteColumn(),
                        [t('内容', 'Action'), ({ action }) => action],
                        [t('特典', 'Credit'), ({ amount }) => money(amount, unit), 'figure'],
                      ]}
                    />
                  </Deciding>
                ),
                'actions',
              ],
          ]}
        />
      </Card>
      {session.may('loadCreditList') && (
        <ListFile
          list="credits"
          title={t('リストの起案', 'Propose a list')}
          note={t(
            '別の人が承認するまで、特典は付与されません。',
            'Nothing is credited until another person approves it.',
          )}
        >
          <div className="actions">
            <Action
              look="primary"
              label={t('リストを起案', 'Propose a list')}
              question={t(`「${session.nameOf(programId)}」の行動特典`, `Credits in ${session.nameOf(programId)}`)}
              run={load}
            >
              <TextField name="listId" required maxLength={100} label={t('リストの名前', 'Name of the list')} />
              <FileField
                name="file"
                required
                label={t('ファイル', 'File')}
                answersFor={{ statuses: [413, 415, 422] }}
              />
              <ControlFields />
            </Action>
          </div>
        </ListFile>
      )}
    </Page>
  );
}
