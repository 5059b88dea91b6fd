import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Answer, Item } from '../../api/client';
import { useApi } from '../../api/queries';
import { Callout, Stacked } from '../../ui/figures';
import { Card } from '../../ui/page';
import { Empty, Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { figure } from '../../words/figures';
import { t } from '../../words/language';
import { sentence } from '../../words/said';
import { dayAndWeekday, hours, moment, timeAt } from '../../words/times';
import { wordFor } from '../../words/vocabulary';
import { AREAS } from '../events/words';
import { linkTo } from '../links';
import { useSession } from '../session';
import { useAcrossPrograms } from '../today/across-programs';
import { DayStrip, StripLegend } from './day-strip';

type Area = Answer<'getMarketOutlook'>['areas'][number];

/** A day's prices and reserves by area, with its events on them. */
export function Outlook({ date, actions }: { date: string; actions?: ReactNode }): ReactNode {
  const session = useSession();
  const query = useApi('getMarketOutlook', { date }, { keepsLast: true });
  const programs = session.may('listEvents') ? session.eventPrograms : [];
  const called = useAcrossPrograms(programs, 'listEvents', { from: date }).data?.items ?? [];
  const eventsIn = ({ area }: Area): Item<'listEvents'>[] =>
    called.filter(
      (event) => event.date === query.data?.date && !event.isCancelled && (event.target.areas?.includes(area) ?? true),
    );

  return (
    <Card
      className="whole"
      title={t(`${dayAndWeekday(date)}の価格と予備率`, `Prices and reserves on ${dayAndWeekday(date)}`)}
      actions={actions}
    >
      <Loaded query={query}>
        {({ areas, alerts }) => {
          const top = Math.max(30, ...areas.flatMap(({ prices }) => prices.map(Number)));
          return (
            <>
              {alerts.map((alert) => (
                <Callout key={alert.en} tone="warning">
                  {sentence(alert)}
                </Callout>
              ))}
              {areas.length === 0 && (
                <Empty>{t('この日の市場データはまだありません。', 'There is no market data for this day yet.')}</Empty>
              )}
              <Table
                rows={areas}
                columns={[
                  [t('エリア', 'Area'), ({ area }) => wordFor(AREAS, area)],
                  [
                    t('0時〜24時', '00:00 to 24:00'),
                    (area) => <DayStrip {...area} top={top} events={eventsIn(area)} />,
                  ],
                  [
                    t('最高価格（円/kWh）', 'Highest price (yen)'),
                    ({ prices }) => <Extreme values={prices} sign={1} />,
                    'figure',
                  ],
                  [
                    t('最低予備率（%）', 'Lowest reserve (%)'),
                    ({ reserves, reserveAsOf }) => (
                      <span
                        title={
                          reserveAsOf === null
                            ? undefined
                            : t(`${moment(reserveAsOf)} 時点`, `As of ${moment(reserveAsOf)}`)
                        }
                      >
                        <Extreme values={reserves} sign={-1} />
                      </span>
                    ),
                    'figure',
                  ],
                  [
                    t('節電要請', 'Events'),
                    (area) =>
                      eventsIn(area).map((event) => (
                        <Link
                          key={event.programId + event.id}
                          className="stacked"
                          title={session.nameOf(event.programId)}
                          to={linkTo.event(event.programId, event.id)}
                        >
                          {hours(event)}
                        </Link>
                      )),
                  ],
                ]}
              />
              {areas.length > 0 && <StripLegend />}
            </>
          );
        }}
      </Loaded>
    </Card>
  );
}

function Extreme({ values, sign }: { values: readonly (string | null)[]; sign: 1 | -1 }): ReactNode {
  const known = values.flatMap((value, slot) => (value === null ? [] : { value, slot }));
  const [most] = known.toSorted((a, b) => sign * (Number(b.value) - Number(a.value)));
  if (most === undefined) return <small>{t('未着', 'None yet')}</small>;
  const gaps = values.length - known.length;
  const below = timeAt(most.slot) + (gaps === 0 ? '' : t(`（${gaps} コマ未着）`, ` (${gaps} missing)`));
  return <Stacked below={below}>{figure(most.value, 2, { minimumFractionDigits: 2 })}</Stacked>;
}
