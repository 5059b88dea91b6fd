import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useApi } from '../api/queries';
import { Counted } from '../explanation/counted';
import { MonthProgress } from '../explanation/month-progress';
import { titleOfResult } from '../explanation/result';
import { Card } from '../ui/page';
import { path } from '../ui/routing';
import { Empty, Loaded } from '../ui/states';
import { t } from '../words/language';
import { type OwnProgram, useHolding } from './holding';

/** How the month that is running stands. */
export function ThisMonth({ program: { programId, unit, status } }: { program: OwnProgram }): ReactNode {
  const { contractId, nameOf } = useHolding();
  return (
    <Loaded query={useApi('getOwnMonthlyProgress', { contractId, programId })}>
      {({ items }) =>
        items.length > 0
          ? items.map((item) => (
              <MonthProgress key={item.eventId} progress={item} unit={unit} note={nameOf(programId)} />
            ))
          : status === 'active' && (
              <Card title={nameOf(programId)}>
                <Empty>
                  {t(
                    '今月は月間の特典の対象ではありません。対象の月に、初日から最終日までご参加の場合が対象です。',
                    'This month has no monthly reward for you. A month counts if the terms name it, and you take part on all its days.',
                  )}
                </Empty>
              </Card>
            )
      }
    </Loaded>
  );
}

export function MonthlyResults({ programId }: { programId: string }): ReactNode {
  const { contractId, nameOf } = useHolding();
  return (
    <Card title={t('月間の結果', 'Your months')} note={nameOf(programId)}>
      <Loaded query={useApi('getOwnReport', { contractId, programId })}>
        {({ rewards }) => {
          const months = rewards
            .flatMap(({ events = [] }) => events)
            .filter(({ monthlyReward, status }) => monthlyReward && status);
          if (months.length === 0) return <Empty>{t('まだ結果はありません。', 'There are no results yet.')}</Empty>;
          return (
            <ul className="rows">
              {months
                .toSorted((a, b) => b.date.localeCompare(a.date))
                .map((month) => (
                  <li key={month.eventId}>
                    <Link to={path`/me/${contractId}/results/${programId}/${month.eventId}`}>
                      <span>{titleOfResult(month)}</span>
                      <Counted event={month} />
                    </Link>
                  </li>
                ))}
            </ul>
          );
        }}
      </Loaded>
    </Card>
  );
}
