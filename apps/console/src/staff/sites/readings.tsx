import { Decimal } from 'decimal.js';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Answer } from '../../api/client';
import { useApi } from '../../api/queries';
import { UsageChart } from '../../charts/usage-chart';
import { Facts } from '../../ui/figures';
import { TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card } from '../../ui/page';
import { useChoice } from '../../ui/routing';
import { Empty, Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { fixed, kwh } from '../../words/figures';
import { t } from '../../words/language';
import { said } from '../../words/said';
import { addDays, dayAndWeekday, halfHourFrom, moment } from '../../words/times';
import { linkTo } from '../links';
import { useSession } from '../session';
import { Voids } from './voids';

export function Readings({ contract: { supplyPoint } }: { contract: Answer<'getContract'> }): ReactNode {
  const [date, setDate] = useChoice('date', addDays(useSession().today, -1));
  const trace = useApi('traceReadings', { supplyPoint, date });
  return (
    <>
      <Card title={dayAndWeekday(date)}>
        <Form
          className="filters"
          onSubmit={(entries) => setDate(entries.text('date'))}
          result={<Loaded query={trace}>{(data) => <Day {...data} />}</Loaded>}
        >
          <TextField
            name="date"
            type="date"
            required
            label={t('日付', 'Day')}
            min="2000-01-01"
            max="2999-12-31"
            key={date}
            defaultValue={date}
            onBlur={({ target }) => target.validity.valid && target.form?.requestSubmit()}
            onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.form?.requestSubmit()}
          />
          <button type="button" onClick={() => setDate(addDays(date, -1))}>
            {t('前日', 'Day before')}
          </button>
          <button type="button" onClick={() => setDate(addDays(date, 1))}>
            {t('翌日', 'Day after')}
          </button>
        </Form>
      </Card>
      <Voids supplyPoint={supplyPoint} date={date} />
    </>
  );
}

function Day({ slots, uploads }: Answer<'traceReadings'>): ReactNode {
  const session = useSession();
  if (uploads.length === 0) {
    return <Empty>{t('この日の30分値は届いていません。', 'No readings have come for this day.')}</Empty>;
  }
  const readings = slots.flatMap((slot) => slot.kwh ?? []);

  function sourceOf(uploadId: string | undefined): ReactNode {
    const upload = uploads.find(({ id }) => id === uploadId);
    const name = upload && (said(upload.origin, upload.originPhrase) ?? moment(upload.receivedAt));
    return upload && session.may('getUpload') ? <Link to={linkTo.upload(upload.id)}>{name}</Link> : name;
  }
  return (
    <>
      <Facts
        as="stats"
        of={[
          [t('届いた値の合計', 'Sum of the readings'), kwh(Decimal.sum(0, ...readings).toFixed())],
          [t('コマ数', 'Half hours'), `${readings.length} / ${slots.length}`],
        ]}
      />
      <UsageChart
        points={slots.map((each, slot) => ({ slot, actualKwh: each.kwh, baselineKwh: null }))}
        direction="down"
        description={t('30分ごとの使用量', 'Use by the half hour')}
      />
      <details>
        <summary>{t('各コマの値と出どころ', 'Each reading, and where it came from')}</summary>
        <Table
          isNarrow
          rows={slots}
          columns={[
            [t('時間帯', 'Half hour'), ({ start }) => halfHourFrom(start)],
            [
              'kWh',
              (slot) =>
                slot.kwh === null ? (
                  <span className="badge warning">{slot.isVoid ? t('無効', 'Void') : t('欠測', 'Missing')}</span>
                ) : (
                  fixed(slot.kwh)
                ),
              'figure',
            ],
            [
              t('以前の値', 'Replaced'),
              ({ values }) =>
                values
                  .slice(1)
                  .map((value) => fixed(value.kwh))
                  .join(', '),
              'figure',
            ],
            [t('出どころ', 'From'), ({ values }) => sourceOf(values[0]?.uploadId)],
          ]}
        />
      </details>
    </>
  );
}
