import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { call, type Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Callout, Stacked } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { path, usePath } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { sentence } from '../../words/said';
import { moment, when } from '../../words/times';
import { nameOfActor } from '../actors';
import { linkTo } from '../links';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { useAcrossPrograms } from '../today/across-programs';
import { Panel } from '../today/panel';
import { Preview } from './preview';

type Draft = Item<'listDrafts'>;

function State({ callAt, failure }: Draft): ReactNode {
  if (failure) return <span className="badge bad">{t('予約に失敗', 'Not called in time')}</span>;
  if (callAt) return <span className="badge busy">{t(`${moment(callAt)} に要請`, `Calls on ${moment(callAt)}`)}</span>;
  return <span className="badge warning">{t('確定待ち', 'Waits to be called')}</span>;
}

const savedOf = ({ savedAt, savedBy }: Draft): string => `${moment(savedAt)} · ${nameOfActor(savedBy)}`;

export function DraftsPage(): ReactNode {
  const session = useSession();
  const [programId, choice] = useProgramChoice(session.callingPrograms);
  return (
    <Page
      title={t('下書きと予約', 'Drafts')}
      lead={t('参加者にはまだ通知していません。', 'No member has been told of these.')}
    >
      <Card>
        <div className="filters">{choice}</div>
        <Loaded query={useApi('listDrafts', { programId })}>
          {({ items }) => (
            <Table
              rows={items}
              empty={t('下書きも予約もありません。', 'There is no draft.')}
              columns={[
                [
                  t('日時', 'When'),
                  ({ event }) => (
                    <Stacked below={event.id}>
                      <Link to={linkTo.draft(programId, event.id)}>{when(event)}</Link>
                    </Stacked>
                  ),
                ],
                [t('状態', 'State'), (draft) => <State {...draft} />],
                [t('保存', 'Saved'), savedOf],
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

export function DraftPage(): ReactNode {
  const session = useSession();
  const { programId, eventId } = usePath<'programId' | 'eventId'>();
  const query = useApi('listDrafts', { programId });
  const [program, draft] = [
    session.eventProgram(programId),
    query.data?.items.find(({ event }) => event.id === eventId),
  ];
  return (
    <Page
      title={draft ? when(draft.event) : eventId}
      lead={
        <>
          {draft && <State {...draft} />}{' '}
          {[session.nameOf(programId), draft && savedOf(draft)].filter(Boolean).join(' · ')}
        </>
      }
      back={[path`/staff/drafts?program=${programId}`, t('下書きと予約', 'Drafts')]}
      actions={draft && session.may('discardDraft') && <Discarding programId={programId} draft={draft} />}
    >
      <Loaded query={query}>
        {() =>
          draft && program ? (
            <>
              {draft.failure && <Callout tone="bad">{sentence(draft.failure)}</Callout>}
              {session.may('previewEvent') && (
                <Card title={t('いま要請した場合', 'If it is called now')}>
                  <Preview program={program} plan={draft.event} draftVersion={draft.version} />
                </Card>
              )}
            </>
          ) : (
            <Callout tone="plain">
              {t('この下書きは、要請済みか、破棄されています。', 'This draft has been called or discarded. ')}
              <Link to={path`/staff/events?program=${programId}`}>{t('要請の一覧へ', 'See the events')}</Link>
            </Callout>
          )
        }
      </Loaded>
    </Page>
  );
}

function Discarding({ programId, draft: { event, version } }: { programId: string; draft: Draft }): ReactNode {
  const navigate = useNavigate();
  async function discard(): Promise<void> {
    await call('discardDraft', { programId, eventId: event.id, body: { expected: { draftVersion: version } } });
    await navigate(path`/staff/drafts?program=${programId}`);
  }
  return (
    <Action
      look="danger"
      label={t('破棄', 'Discard')}
      question={t('この下書きを破棄しますか？', 'Discard this draft?')}
      run={discard}
    >
      <p>{when(event)}</p>
    </Action>
  );
}

/** Those whose day has not passed. */
export function DraftsPanel(): ReactNode {
  const session = useSession();
  return (
    <Panel
      title={t('下書きと予約', 'Drafts')}
      query={useAcrossPrograms(session.callingPrograms, 'listDrafts', {})}
      empty={t('確定を待っているものはありません。', 'None waits to be called.')}
      linesOf={({ items }) =>
        items
          .filter(({ event }) => event.date >= session.today)
          .map((draft) => ({
            to: linkTo.draft(draft.programId, draft.event.id),
            title: when(draft.event),
            below: `${session.nameOf(draft.programId)} · ${nameOfActor(draft.savedBy)}`,
            end: <State {...draft} />,
          }))
      }
    />
  );
}
