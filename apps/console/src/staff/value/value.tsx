import { lazy, type ReactNode, Suspense } from 'react';
import { Link } from 'react-router';
import { download } from '../../api/client';
import { useApi } from '../../api/queries';
import { isDay } from '../../ui/address';
import { Download } from '../../ui/download';
import { Callout, Facts, Stacked } from '../../ui/figures';
import { TextField } from '../../ui/form/fields';
import { Card, Page } from '../../ui/page';
import { useChoice } from '../../ui/routing';
import { Empty, Loaded } from '../../ui/states';
import { type Column, Table } from '../../ui/table';
import { figure, kwh } from '../../words/figures';
import { chosenLanguage, t } from '../../words/language';
import { sentence } from '../../words/said';
import { day, hours, period, shortDay } from '../../words/times';
import { type Vocabulary, wordFor } from '../../words/vocabulary';
import { linkTo } from '../links';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { SettingAssumptions } from './assumptions';
import { Assumed, between, Bridge, type Figures, Headline, type Value, yen } from './summary';

const Bars = lazy(() => import('../../charts/bars'));

const BASES: Vocabulary<Value['events'][number]['basis']> = {
  'control-group': ['対照群', 'Control group'],
  'like-days': ['同種の日で補正', 'Like days'],
  baseline: ['補正なし', 'Uncorrected'],
};

export function ValuePage(): ReactNode {
  const session = useSession();
  const [programId, choice] = useProgramChoice(session.callingPrograms);
  const [[from, setFrom], [through, setThrough]] = [useChoice('from', ''), useChoice('through', '')];
  const input = { programId, from: from || undefined, through: through || undefined };
  const query = useApi('getValue', input, { isCostly: true });
  const dateField = (label: string, value: string, choose: (date: string) => void): ReactNode => (
    <TextField
      type="date"
      label={label}
      defaultValue={value}
      onChange={({ target }) => (target.value === '' || isDay(target.value)) && choose(target.value)}
    />
  );
  const days = (from || through) && ` · ${from && day(from)}${t('〜', ' – ')}${through && day(through)}`;
  const actions = (
    <>
      <button type="button" onClick={() => print()}>
        {t('印刷', 'Print')}
      </button>
      <Download
        label={t('Excel 用に出力', 'Export for Excel')}
        name={`${programId}-value.csv`}
        get={() => download('exportValue', { ...input, language: chosenLanguage() })}
      />
    </>
  );
  return (
    <Page title={t('効果と収支', 'Value')} lead={session.nameOf(programId) + days} actions={actions}>
      <div className="filters unprinted">
        {choice}
        {dateField(t('開始日', 'From'), from, setFrom)}
        {dateField(t('終了日', 'Through'), through, setThrough)}
      </div>
      <Loaded query={query}>
        {(value) => (
          <>
            {value.months.length === 0 ? (
              <Card>
                <Empty>{t('この期間に終了した節電要請はありません。', 'No event has ended in these days.')}</Empty>
              </Card>
            ) : (
              <Report value={value} />
            )}
            <Card
              title={t('前提', 'Assumptions')}
              actions={
                session.may('setValueAssumptions') && <SettingAssumptions key={programId} programId={programId} />
              }
            >
              <Assumed assumptions={value.assumptions} />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function figureColumns<Row extends Figures>(): Column<Row>[] {
  return [
    [t('特典の対象 kWh', 'Paid for, kWh'), ({ paidKwh }) => figure(paidKwh, 0), 'figure'],
    [
      t('実際の節電 kWh', 'Really saved, kWh'),
      ({ real }) => (
        <Stacked below={between(real.interval?.netKwh, (value) => figure(value, 0))}>{figure(real.netKwh, 0)}</Stacked>
      ),
      'figure',
    ],
    [t('最大 kW', 'Peak kW'), ({ real }) => figure(real.peakKw, 0), 'figure'],
    [t('回避額', 'Avoided'), ({ real }) => yen(real.avoidedYen), 'figure'],
    [
      t('費用', 'Cost'),
      ({ costYen, isCostEstimated }) => (
        <Stacked below={isCostEstimated && t('見込み', 'estimated')}>{yen(costYen)}</Stacked>
      ),
      'figure',
    ],
    [t('収支', 'Result'), ({ real }) => <strong>{yen(real.resultYen)}</strong>, 'figure'],
  ];
}

function Report({ value: { program, total, seasons, months, events, assumptions } }: { value: Value }): ReactNode {
  const lacking = assumptions.find(({ code }) => code === 'value-lacks-prices');
  const basisOf = ({ basis, likeDays }: Value['events'][number]): string =>
    wordFor(BASES, basis) +
    (basis === 'like-days' && likeDays?.biasPercent
      ? ` ${figure(likeDays.biasPercent, 1, { signDisplay: 'exceptZero' })}%`
      : '');
  return (
    <>
      {lacking && <Callout tone="warning">{sentence(lacking)}</Callout>}
      <Card title={t('合計', 'In all')}>
        <Headline total={total} />
      </Card>
      <div className="halves">
        <Card title={t('収支の内訳', 'How the result comes about')}>
          <Bridge figures={total} />
        </Card>
        <Card
          title={t('ベースラインをそのまま信じた場合', 'By the baseline alone')}
          note={t(
            'ベースラインには誤差があり、特典はその上振れにも支払われます。このページの他の数字は、確かめられた誤差を除いています。',
            'A baseline errs, and rewards pay its errors upward. The other figures on this page are without the error that could be found.',
          )}
        >
          <Facts
            of={[
              [t('特典の対象', 'Paid for'), kwh(total.paidKwh, 0)],
              [t('ベースラインとの差', 'Net by the baseline'), kwh(total.netKwh, 0)],
              [t('その場合の収支', 'The result then'), yen(total.resultYen)],
            ]}
          />
        </Card>
      </div>
      {events.length > 0 && (
        <Card title={t('各回の節電量', 'Event by event')}>
          <Suspense fallback={<div className="chart loading" />}>
            <Bars
              unit="kWh"
              description={t(
                '各回の、特典の対象と実際の節電量。数値は下の表にあります。',
                "Each event's kWh, paid for and really saved. The table below has the figures.",
              )}
              series={[t('特典の対象', 'Paid for'), t('実際に動いた量', 'Really moved')]}
              groups={events.map(({ date, direction, paidKwh, real }) => ({
                name: shortDay(date),
                values: [Number(paidKwh), Number(real.netKwh) * (direction === 'up' ? -1 : 1)],
              }))}
            />
          </Suspense>
        </Card>
      )}
      <Card title={t('季節と月', 'Seasons and months')}>
        <Table
          rows={[...seasons, ...months]}
          columns={[[t('期間', 'Period'), (span) => period(span.period)], ...figureColumns()]}
        />
      </Card>
      <Card title={t('節電要請', 'Events')}>
        <Table
          rows={events}
          empty={t('この期間の要請はありません。', 'There was none in these days.')}
          columns={[
            [
              t('日時', 'When'),
              (event) => (
                <Stacked below={basisOf(event)}>
                  <Link to={linkTo.event(program, event.eventId)}>{`${day(event.date)} ${hours(event)}`}</Link>
                </Stacked>
              ),
            ],
            ...figureColumns(),
          ]}
        />
      </Card>
    </>
  );
}
