import { type ReactNode, useState } from 'react';
import { type Answer, call } from '../../api/client';
import { useApi, useChange } from '../../api/queries';
import { Action } from '../../ui/action';
import { Failure } from '../../ui/failure';
import { Callout } from '../../ui/figures';
import type { Entries } from '../../ui/form/entries';
import { DecimalField, SelectField, TextField } from '../../ui/form/fields';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { period, when } from '../../words/times';
import { withCommas, wordFor } from '../../words/vocabulary';
import { ENDS, STARTS } from '../events/plan-fields';
import { AREAS, areaOptions } from '../events/words';
import { useSession } from '../session';

type Held = Answer<'getValueAssumptions'>;
type PeakHour = Held['peakHours'][number];

export function SettingAssumptions({ programId }: { programId: string }): ReactNode {
  const query = useApi('getValueAssumptions', { programId });
  function save(entries: Entries): Promise<unknown> {
    const body = {
      marginPerKwh: entries.code('marginPerKwh') ?? null,
      yenPerPoint: entries.code('yenPerPoint'),
      yenPerKw: entries.code('yenPerKw') ?? null,
      peakHours: JSON.parse(entries.text('peakHours')) as PeakHour[],
      expected: { revision: query.data?.revision },
    };
    return call('setValueAssumptions', { programId, body });
  }
  return (
    <Action
      label={t('前提を設定', 'Set the assumptions')}
      question={t('収支の前提', 'What the value rests on')}
      isReady={query.isSuccess}
      run={save}
    >
      <Loaded query={query}>{(held) => <Fields key={held.revision} held={held} />}</Loaded>
    </Action>
  );
}

function Fields({ held }: { held: Held }): ReactNode {
  const unit = useSession().unitOf(held.programId);
  return (
    <>
      <DecimalField
        name="marginPerKwh"
        label={t('販売しなかった 1 kWh あたりの減収（円）', 'Lost on a kWh that is not sold (yen)')}
        hint={t(
          '電力量料金から託送料金と賦課金を除いた額です。調達費は引きません。',
          'The energy charge less wheeling and levies, before the power is bought.',
        )}
        defaultValue={held.marginPerKwh ?? ''}
      />
      {unit === 'points' && (
        <DecimalField
          name="yenPerPoint"
          label={t('1 ポイントの原価（円）', 'Cost of a point (yen)')}
          required
          defaultValue={held.yenPerPoint}
        />
      )}
      <DecimalField
        name="yenPerKw"
        label={t(
          'ピーク時間帯の 1 kW あたりの容量拠出金（円/年）',
          'Capacity charge for a kW in the peak hours (yen a year)',
        )}
        defaultValue={held.yenPerKw ?? ''}
      />
      <PeakHours held={held.peakHours} />
    </>
  );
}

const keyOf = ({ area, date, start }: PeakHour): string => `${area} ${date} ${start}`;

function PeakHours({ held }: { held: PeakHour[] }): ReactNode {
  const session = useSession();
  const [peakHours, setPeakHours] = useState(held);
  const [next, setNext] = useState({ area: held[0]?.area ?? '03', date: session.today, start: '14:00', end: '15:00' });
  const add = (more: PeakHour[]): void =>
    setPeakHours((all) =>
      [...new Map([...all, ...more].map((hour) => [keyOf(hour), hour])).values()].sort((a, b) =>
        keyOf(a).localeCompare(keyOf(b)),
      ),
    );
  const fiscalYear = Number(next.date.slice(0, 4)) - (next.date.slice(5) < '04' ? 1 : 0);
  const suggesting = useChange(async () => {
    const { items } = await call('suggestPeakHours', { area: next.area, fiscalYear });
    add(
      items.flatMap(({ peak }) => (peak ? { area: peak.area, date: peak.date, start: peak.start, end: peak.end } : [])),
    );
    return items.filter(({ missingHours }) => missingHours > 0).map(({ month }) => period(month));
  });
  const bound = (
    name: keyof PeakHour,
  ): { value: string; onChange: (event: { target: { value: string } }) => void } => ({
    value: next[name],
    onChange: ({ target }) => setNext({ ...next, [name]: target.value }),
  });
  return (
    <>
      <h3>{t('ピーク時間帯', 'Peak hours')}</h3>
      <input type="hidden" name="peakHours" value={JSON.stringify(peakHours)} />
      <Table
        isNarrow
        rows={peakHours}
        columns={[
          [t('日時', 'When'), (hour) => `${wordFor(AREAS, hour.area)} ${when(hour)}`],
          [
            t('操作', 'Actions'),
            (hour) => (
              <button type="button" onClick={() => setPeakHours(peakHours.filter((other) => other !== hour))}>
                {t('外す', 'Drop')}
              </button>
            ),
            'actions',
          ],
        ]}
      />
      <div className="fields">
        <SelectField label={t('エリア', 'Area')} options={areaOptions(session)} {...bound('area')} />
        <TextField type="date" label={t('日付', 'Day')} {...bound('date')} />
        <SelectField label={t('開始', 'From')} options={STARTS} {...bound('start')} />
        <SelectField label={t('終了', 'Until')} options={ENDS} {...bound('end')} />
      </div>
      <div className="filters">
        <button type="button" disabled={next.date === '' || next.end <= next.start} onClick={() => add([next])}>
          {t('この時間帯を追加', 'Add these hours')}
        </button>
        <button type="button" disabled={next.date === '' || suggesting.isPending} onClick={() => suggesting.mutate()}>
          {t(`${fiscalYear}年度の需要実績から追加`, `Add fiscal ${fiscalYear}'s from area demand`)}
        </button>
      </div>
      <Failure error={suggesting.error} />
      {suggesting.isSuccess && suggesting.data.length > 0 && (
        <Callout tone="warning">
          {t(
            `${withCommas(suggesting.data)}は需要実績がそろっていないため、最大の時間を確定できません。`,
            `The demand of ${withCommas(suggesting.data)} is not complete, so the highest hour there is not certain.`,
          )}
        </Callout>
      )}
    </>
  );
}
