import { lazy, type ReactNode, Suspense, useState } from 'react';
import { Decimal } from 'decimal.js';
import { useQueries } from '@tanstack/react-query';
import { type Answer, call } from '../api/client';
import { useApi } from '../api/queries';
import { Facts } from '../ui/figures';
import { SelectField } from '../ui/form/fields';
import { Card, Page } from '../ui/page';
import { path } from '../ui/routing';
import { Empty, type Loadable, Loaded } from '../ui/states';
import { kwh } from '../words/figures';
import { t } from '../words/language';
import { addDays, dateOf, period, shortDay } from '../words/times';
import { halfYearOf, lastDayOf } from './half-years';
import { useHolding } from './holding';

const Bars = lazy(() => import('../charts/bars'));

type Result = Answer<'getOwnReport'>['results'][number];

export function UsagePage(): ReactNode {
  const { contractId, programs } = useHolding();
  const reports = useQueries({
    queries: programs
      .filter(({ hasEvents }) => hasEvents)
      .map(({ programId }) => ({
        queryKey: ['getOwnReport', { contractId, programId }],
        queryFn: () => call('getOwnReport', { contractId, programId }),
      })),
    combine: (each): Loadable<Result[]> => ({
      data: each.every(({ data }) => data) ? each.flatMap(({ data }) => data?.results ?? []) : undefined,
      error: each.find(({ error }) => error)?.error ?? null,
      refetch: () => Promise.all(each.map(({ refetch }) => refetch())),
    }),
  });
  return (
    <Page
      title={t('シーズンのまとめ', 'Your season')}
      back={[path`/me/${contractId}/results`, t('これまでの結果', 'Your results')]}
    >
      <Loaded query={reports}>{(results) => <Seasons results={results} />}</Loaded>
    </Page>
  );
}

function Seasons({ results }: { results: readonly Result[] }): ReactNode {
  const { contractId } = useHolding();
  const [current] = useState(() => halfYearOf(dateOf(new Date().toISOString())));
  const withResults = [...new Set(results.map(({ date }) => halfYearOf(date)))].sort().reverse();
  const seasons = [...new Set([...withResults, current])];
  const [from, choose] = useState(seasons[0] ?? current);
  const readings = useApi('getOwnReadings', { contractId, from, to: lastDayOf(from) });
  return (
    <>
      <SelectField
        label={t('期間', 'Season')}
        options={seasons.map((each) => [each, period(`${each.slice(0, 7)}--${lastDayOf(each).slice(0, 7)}`)])}
        value={from}
        onChange={({ target }) => choose(target.value)}
      />
      <Savings
        results={results.filter(({ date }) => halfYearOf(date) === from).sort((a, b) => a.date.localeCompare(b.date))}
      />
      <Card title={t('毎日の使用量', 'Your use, day by day')}>
        <Loaded query={readings}>{({ items }) => <DailyUse days={items} />}</Loaded>
      </Card>
    </>
  );
}

function Savings({ results }: { results: readonly Result[] }): ReactNode {
  const measured = results.flatMap(({ date, status, kwh: saved }) => (status === 'measured' ? { date, saved } : []));
  return (
    <Card
      title={t('ご協力いただいた電力量', 'What you saved')}
      note={
        measured.length > 0 &&
        t(
          'お願いごとの結果の合計です。特典は「明細」をご覧ください。',
          'The sum of your results. Your statements give the reward.',
        )
      }
    >
      {measured.length === 0 ? (
        <Empty>{t('この期間の結果はありません。', 'There is no result in this season.')}</Empty>
      ) : (
        <>
          <Facts
            as="stats"
            of={[
              [t('合計', 'In all'), kwh(Decimal.sum(0, ...measured.map(({ saved }) => saved)).toFixed())],
              [t('算定できた回数', 'Events measured'), `${measured.length} / ${results.length}`],
            ]}
          />
          <Chart name={t('お願いごとの電力量', 'By event')} days={measured.map(({ date, saved }) => [date, saved])} />
        </>
      )}
    </Card>
  );
}

function DailyUse({ days }: { days: Answer<'getOwnReadings'>['items'] }): ReactNode {
  // A day with a gap would look like a day of low use.
  const whole = new Map(
    days
      .filter((each) => !each.kwh.includes(null))
      .map(({ date, kwh: slots }) => [date, Decimal.sum(0, ...(slots as string[])).toFixed()]),
  );
  const dates = [...whole.keys()].sort();
  const [first, last] = [dates[0], dates.at(-1)];
  if (first === undefined || last === undefined) {
    return <Empty>{t('この期間の使用量は届いていません。', 'No readings have come for this season.')}</Empty>;
  }
  const all: string[] = [];
  for (let date = first; date <= last; date = addDays(date, 1)) all.push(date);
  const total = Decimal.sum(0, ...whole.values());
  return (
    <>
      <Facts
        as="stats"
        of={[
          [t('合計', 'In all'), kwh(total.toFixed(), 0), t(`${whole.size} 日分`, `Of ${whole.size} days`)],
          [t('1日の平均', 'A day, on average'), kwh(total.dividedBy(whole.size).toFixed(), 1)],
        ]}
      />
      <Chart name={t('1日の使用量', 'Use in a day')} days={all.map((date) => [date, whole.get(date)])} />
      {all.length > whole.size && (
        <p className="note">
          {t('計量値がそろっていない日は、含めていません。', 'Days that lack a reading are left out.')}
        </p>
      )}
    </>
  );
}

function Chart({
  name,
  days,
}: {
  name: string;
  days: readonly (readonly [date: string, kwh: string | undefined])[];
}): ReactNode {
  const groups = days.map(([date, value]) => ({
    name: shortDay(date),
    values: [value === undefined ? null : Number(value)],
  }));
  return (
    <Suspense fallback={<div className="chart loading" />}>
      <Bars series={[name]} groups={groups} unit="kWh" description={name} />
    </Suspense>
  );
}
