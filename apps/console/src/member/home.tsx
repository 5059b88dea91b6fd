import type { ReactNode } from 'react';
import { byStart, comingOf } from '../api/events';
import { useApi } from '../api/queries';
import { Card, Page } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { t } from '../words/language';
import { CancelledEvent, ComingEvent } from './home-events';
import { useHolding } from './holding';
import { ThisMonth } from './months';
import { describeOutlook } from './outlook';
import { ResultList } from './results';
import { RunningTotals } from './running-total';
import { Offers } from './terms';

const LATEST_RESULTS = 3;

export function HomePage(): ReactNode {
  const { contractId, programs, passesOn } = useHolding();
  const events = useApi('listOwnEvents', { contractId });
  const withMonths = programs.filter(({ hasMonthlyRewards }) => hasMonthlyRewards);
  const isMonthlyOnly = withMonths.length > 0 && !programs.some(({ hasEvents }) => hasEvents);
  return (
    <Page title={isMonthlyOnly ? t('今月の状況', 'This month') : t('次回のお願い', 'Your next event')}>
      <Loaded query={events}>
        {({ items }) => {
          const [next] = comingOf(items);
          // A cancelled one keeps its place until its hours have passed, and then joins the results.
          const ahead = items.filter(({ isOver }) => !isOver).sort(byStart);
          const past = items.filter(({ isOver }) => isOver).sort((a, b) => byStart(b, a));
          return (
            <>
              {ahead.map((event) =>
                event.status === 'cancelled' ? (
                  <CancelledEvent key={`${event.programId} ${event.id}`} event={event} among={ahead} />
                ) : (
                  <ComingEvent key={`${event.programId} ${event.id}`} event={event} isNext={event === next} />
                ),
              )}
              {next === undefined && !(isMonthlyOnly && withMonths.some(({ status }) => status === 'active')) && (
                <Card>
                  <Empty>{describeOutlook(programs, passesOn)}</Empty>
                </Card>
              )}
              {programs
                .filter(({ netsOverPeriod }) => netsOverPeriod)
                .map(({ programId }) => (
                  <RunningTotals key={programId} programId={programId} />
                ))}
              {withMonths.map((program) => (
                <ThisMonth key={program.programId} program={program} />
              ))}
              {past.length > 0 && (
                <Card title={t('最近の結果', 'Latest results')}>
                  <ResultList events={past.slice(0, LATEST_RESULTS)} />
                </Card>
              )}
            </>
          );
        }}
      </Loaded>
      <Offers />
    </Page>
  );
}
