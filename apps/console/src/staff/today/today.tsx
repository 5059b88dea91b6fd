import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { comingOf, standingSites } from '../../api/events';
import { useApi } from '../../api/queries';
import { Badge } from '../../ui/figures';
import { Page } from '../../ui/page';
import { path } from '../../ui/routing';
import { Empty } from '../../ui/states';
import { figure, sites } from '../../words/figures';
import { t } from '../../words/language';
import { EVENT_STATUSES } from '../../words/shared-words';
import { addDays, dateOf, dayAndWeekday, moment, period, shortDay, when } from '../../words/times';
import { wordFor } from '../../words/vocabulary';
import { SERVICES } from '../actors';
import { DecliningsPanel } from '../applications/declinings-panel';
import { hasEnded, PERIOD_STATUSES } from '../closes/period-status';
import { FailedNotices } from '../deliveries/failed-notices';
import { WaitingCloses } from '../closes/waiting-closes';
import { DraftsPanel } from '../events/drafts';
import { linkTo } from '../links';
import { Outlook } from '../market/outlook';
import { useSession } from '../session';
import { FirstSteps } from '../setup/checklist';
import { useCustomerNames } from '../sites/customer-names';
import { useAcrossPrograms } from './across-programs';
import { Panel } from './panel';

/** By then a month has closed under most terms. */
const MISSING_DATA_DAYS = 75;

export function TodayPage(): ReactNode {
  const session = useSession();
  const call = session.may('callEvent') && (
    <Link className="button primary" to="/staff/events/new">
      {t('節電要請を出す', 'Call an event')}
    </Link>
  );
  return (
    <Page title={t('今日', 'Today')} lead={dayAndWeekday(session.today)} actions={call}>
      {session.may('registerContracts') && <FirstSteps />}
      <div className="panels">
        {session.may('listEvents') ? (
          <ComingEvents />
        ) : (
          <Empty>{t('メニューからページを選んでください。', 'Choose a page from the menu.')}</Empty>
        )}
        {session.may('listDrafts') && <DraftsPanel />}
        {session.may('getMarketOutlook') && (
          <Outlook
            date={addDays(session.today, 1)}
            actions={<Link to="/staff/market">{t('市場データ', 'Market')}</Link>}
          />
        )}
        {session.may('listDeliveryFailures') && <FailedNotices />}
        {session.may('listIncompleteEvents') && <MissingData />}
        {session.may('listCloses') && <WaitingCloses />}
        {session.may('listPeriods') && <DueCloses />}
        {session.may('listObjections') && <Objections />}
        {session.may('listApplications') && <Applications />}
        {session.may('listDeclinings') && <DecliningsPanel />}
        {session.may('listDeadLetters') && <DeadLetters />}
      </div>
    </Page>
  );
}

function ComingEvents(): ReactNode {
  const session = useSession();
  return (
    <Panel
      title={t('今後の節電要請', 'Coming events')}
      query={useAcrossPrograms(session.eventPrograms, 'listEvents', { from: session.today })}
      empty={t('予定はありません。', 'None is called.')}
      linesOf={({ items }) =>
        comingOf(items).map((event) => ({
          to: linkTo.event(event.programId, event.id),
          title: when(event),
          below: `${session.nameOf(event.programId)} · ${event.id}`,
          end:
            event.status === 'running' ? (
              <Badge words={EVENT_STATUSES} value="running" />
            ) : (
              <small>{sites(standingSites(event))}</small>
            ),
        }))
      }
    />
  );
}

function MissingData(): ReactNode {
  const session = useSession();
  return (
    <Panel
      title={t('30分値の未着', 'Missing data')}
      query={useApi('listIncompleteEvents', { from: addDays(session.today, -MISSING_DATA_DAYS) })}
      empty={t('最近の要請の30分値はすべて届いています。', 'The recent events have all their readings.')}
      linesOf={({ items }) =>
        items.map((event) => ({
          to: linkTo.event(event.programId, event.id),
          title: when(event),
          below: `${session.nameOf(event.programId)} · ${event.id}`,
          end: <span className="badge warning">{`${figure(event.missingSites)} / ${sites(event.sites)}`}</span>,
        }))
      }
    />
  );
}

function DueCloses(): ReactNode {
  const session = useSession();
  return (
    <Panel
      title={t('締め待ち', 'Closes due')}
      query={useAcrossPrograms(session.eventPrograms, 'listPeriods', { skipsClosed: true })}
      empty={t('締めを待っている期間はありません。', 'No period waits for its close.')}
      linesOf={({ items }) =>
        items
          .filter(
            (state) =>
              state.status !== 'before-cut-over' &&
              (state.status !== 'open' || hasEnded(session, state.programId, state.period)),
          )
          .map(({ programId, period: name, status, finalAt }) => ({
            to: session.may('previewClose') ? linkTo.period(programId, name) : path`/staff/closes?program=${programId}`,
            title: period(name),
            below: session.nameOf(programId),
            end:
              status === 'open' ? (
                <small>
                  {finalAt === null
                    ? t('手動で締めます', 'By an operator')
                    : t(`${shortDay(dateOf(finalAt))}に自動`, `Closes on ${shortDay(dateOf(finalAt))}`)}
                </small>
              ) : (
                <Badge words={PERIOD_STATUSES} value={status} />
              ),
          }))
      }
    />
  );
}

function Objections(): ReactNode {
  const session = useSession();
  return (
    <Panel
      title={t('未回答の異議申立', 'Open objections')}
      query={useAcrossPrograms(session.eventPrograms, 'listObjections', { status: 'open' })}
      empty={t('未回答のものはありません。', 'None waits for an answer.')}
      linesOf={({ items }) =>
        items.map(({ programId, contractId, period: name, receivedOn }) => ({
          to: path`/staff/objections?program=${programId}`,
          title: `${contractId} · ${period(name)}`,
          below: session.nameOf(programId),
          end: <small>{shortDay(receivedOn)}</small>,
        }))
      }
    />
  );
}

function Applications(): ReactNode {
  const session = useSession();
  const query = useAcrossPrograms(session.programs, 'listApplications', { status: 'pending' });
  const [nameOf] = useCustomerNames(query.data?.items ?? []);
  return (
    <Panel
      title={t('審査待ちの申込', 'Applications to review')}
      query={query}
      empty={t('審査待ちのものはありません。', 'None waits for a decision.')}
      linesOf={({ items }) =>
        items.map(({ programId, contractId, customerId, appliedOn }) => ({
          to: path`/staff/applications?program=${programId}`,
          title: nameOf({ contractId, customerId }),
          below: session.nameOf(programId),
          end: <small>{shortDay(appliedOn)}</small>,
        }))
      }
    />
  );
}

function DeadLetters(): ReactNode {
  return (
    <Panel
      title={t('処理不能メッセージ', 'Dead letters')}
      query={useApi('listDeadLetters', { status: 'open' })}
      empty={t('処理できなかったメッセージはありません。', 'Every message has been handled.')}
      linesOf={({ items }) =>
        items.map(({ topic, service, parkedAt, holdsCloses }) => ({
          to: '/staff/dead-letters',
          title: topic,
          below: `${wordFor(SERVICES, service)} · ${moment(parkedAt)}`,
          end: holdsCloses && <span className="badge bad">{t('締めを保留', 'Holds closes')}</span>,
        }))
      }
    />
  );
}
