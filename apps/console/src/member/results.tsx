import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Item } from '../api/client';
import { useApi } from '../api/queries';
import { Counted } from '../explanation/counted';
import { Explanation } from '../explanation/explanation';
import { eventIn, type Result, rewardFor, titleOfResult } from '../explanation/result';
import type { Sources } from '../explanation/sources';
import { Badge, Stacked } from '../ui/figures';
import { Card, Page } from '../ui/page';
import { Paged } from '../ui/paged';
import { path, usePath } from '../ui/routing';
import { Empty, Loaded } from '../ui/states';
import { t } from '../words/language';
import { DIRECTIONS, EVENT_STATUSES } from '../words/shared-words';
import { dayAndWeekday, hours } from '../words/times';
import { wordFor } from '../words/vocabulary';
import { useHolding } from './holding';
import { MonthlyResults } from './months';

type OwnEvent = Item<'listOwnEvents'>;

export function ResultsPage(): ReactNode {
  const { contractId, programs } = useHolding();
  const withMonths = programs.filter(({ hasMonthlyRewards }) => hasMonthlyRewards);
  const isTakingPart = programs.some(({ status }) => status !== 'ended');
  return (
    <Page
      title={t('これまでの結果', 'Your results')}
      actions={
        <Link className="button" to={path`/me/${contractId}/usage`}>
          {t('シーズンのまとめ', 'Your season')}
        </Link>
      }
    >
      {withMonths.map(({ programId }) => (
        <MonthlyResults key={programId} programId={programId} />
      ))}
      {(withMonths.length === 0 || programs.some(({ hasEvents }) => hasEvents)) && (
        <Card>
          <Paged list="listOwnEvents" input={{ contractId }}>
            {(events) =>
              events.length === 0 ? (
                <Empty>
                  {isTakingPart
                    ? t('まだ結果はありません。', 'There are no results yet.')
                    : t('結果はありません。', 'There are no results.')}
                </Empty>
              ) : (
                <ResultList events={events} />
              )
            }
          </Paged>
        </Card>
      )}
    </Page>
  );
}

export function ResultList({ events }: { events: readonly OwnEvent[] }): ReactNode {
  return (
    <ul className="rows">
      {events.map((event) => (
        <li key={`${event.programId} ${event.id}`}>
          <ResultRow event={event} />
        </li>
      ))}
    </ul>
  );
}

function ResultRow({ event }: { event: OwnEvent }): ReactNode {
  const { contractId } = useHolding();
  const { programId, id, status } = event;
  const report = useApi('getOwnReport', { contractId, programId });
  const counted = report.data && eventIn(rewardFor(report.data.rewards, id), id);
  const label = (
    <Stacked below={`${hours(event)} · ${wordFor(DIRECTIONS, event.direction)}`}>{dayAndWeekday(event.date)}</Stacked>
  );

  if (status !== 'ended') {
    return (
      <div>
        {label}
        <Badge words={EVENT_STATUSES} value={status} />
      </div>
    );
  }
  if (report.data !== undefined && (counted?.status ?? null) === null) {
    return (
      <div>
        {label}
        {counted ? <Counted event={counted} /> : <span className="badge plain">{t('未算定', 'Not measured')}</span>}
      </div>
    );
  }
  return (
    <Link to={path`/me/${contractId}/results/${programId}/${id}`}>
      {label}
      {counted ? <Counted event={counted} /> : report.isPending && <span className="loading" />}
    </Link>
  );
}

export function ResultPage(): ReactNode {
  const { contractId, programOf, nameOf } = useHolding();
  const { programId, eventId } = usePath<'programId' | 'eventId'>();
  const result = useApi('explainOwnResult', { contractId, programId, eventId });
  return (
    <Page
      title={
        result.data
          ? titleOfResult({ ...result.data.event, monthlyReward: result.data.explanation.comparison?.name })
          : t('結果', 'Result')
      }
      lead={programOf(programId) && nameOf(programId)}
      back={[path`/me/${contractId}/results`, t('これまでの結果', 'Your results')]}
    >
      <Loaded query={result}>{(data) => <OwnExplanation result={data} />}</Loaded>
    </Page>
  );
}

function OwnExplanation({ result }: { result: Result }): ReactNode {
  const { contractId } = useHolding();
  const { programId, id: eventId, date } = result.event;
  const readings = useApi('getOwnReadings', { contractId, from: date, to: date });
  const report = useApi('getOwnReport', { contractId, programId });
  const ledger = useApi('getOwnLedger', { contractId });
  const useRevision: Sources['useRevision'] = (revision) =>
    useApi('explainOwnResult', { contractId, programId, eventId, revision });
  return <Explanation result={result} readings={readings} report={report} ledger={ledger} useRevision={useRevision} />;
}
