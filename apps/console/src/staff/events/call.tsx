import { type ReactNode, useState } from 'react';
import { useApi } from '../../api/queries';
import { Checkbox, Checkboxes, Entries, SelectField, TextArea, TextField } from '../../ui/fields';
import { Card, Page } from '../../ui/page';
import { Empty } from '../../ui/states';
import { t } from '../../words/language';
import { DIRECTIONS } from '../../words/shared-words';
import { addDays } from '../../words/times';
import { optionsOf, wordFor } from '../../words/vocabulary';
import { useProgramChoice } from '../program-choice';
import { type EventProgram, useSession } from '../session';
import { Preview } from './preview';
import { AREAS, CAUSES, DECIMAL_PATTERN, ENDS, type Plan, STARTS, type Voltage, VOLTAGES } from './words';

export function CallPage(): ReactNode {
  const session = useSession();
  const [programId, choice] = useProgramChoice(session.eventPrograms);
  const program = session.eventProgram(programId);
  const [plan, setPlan] = useState<Plan>();
  const { data: coming } = useApi(
    'listEvents',
    { programId, from: session.today, limit: 500 },
    { enabled: program !== undefined },
  );

  return (
    <Page title={t('節電要請を出す', 'Call an event')} back={['/staff/events', t('節電要請', 'Events')]}>
      <div className="halves">
        <Card title={t('内容', 'The event')}>
          {/* Any change takes the preview away, so that what is confirmed is what was seen. */}
          <form
            onChange={() => setPlan(undefined)}
            onSubmit={(event) => setPlan(planOf(new Entries(event), coming?.items))}
          >
            {choice}
            {program && <Terms key={programId} program={program} />}
            <Targets />
            <div className="actions">
              <button className={plan ? undefined : 'primary'}>{t('プレビュー', 'Preview')}</button>
            </div>
          </form>
        </Card>
        <Card title={t('プレビュー', 'Preview')}>
          {plan && program ? (
            <Preview program={program} plan={plan} />
          ) : (
            <Empty>
              {t(
                '内容を入力してプレビューすると、対象数と見込みを確認できます。確定するまで誰にも通知されません。',
                'Fill in the event and preview it to see whom it calls and what it may cost. Nobody is told until you confirm.',
              )}
            </Empty>
          )}
        </Card>
      </div>
    </Page>
  );
}

function Terms({ program: { events, reward } }: { program: EventProgram }): ReactNode {
  const { today } = useSession();
  const isFixed = events.fixedUnitPrice !== null;
  return (
    <>
      <div className="fields">
        <TextField
          name="date"
          type="date"
          label={t('実施日', 'Day')}
          required
          min={today}
          defaultValue={addDays(today, 1)}
        />
        <SelectField name="start" label={t('開始', 'From')} options={STARTS} defaultValue="17:00" />
        <SelectField name="end" label={t('終了', 'Until')} options={ENDS} defaultValue="19:00" />
      </div>
      <div className="fields">
        <SelectField
          name="direction"
          label={t('種類', 'Asks to')}
          options={events.directions.map((each) => [each, wordFor(DIRECTIONS, each)])}
        />
        <TextField
          name="unitPrice"
          label={
            reward.unit === 'JPY'
              ? t('単価（円/kWh）', 'Price (yen per kWh)')
              : t('単価（ポイント/kWh）', 'Price (points per kWh)')
          }
          hint={isFixed ? t('規約で固定されています。', 'The terms fix it.') : undefined}
          inputMode="decimal"
          pattern={DECIMAL_PATTERN}
          required
          readOnly={isFixed}
          defaultValue={events.fixedUnitPrice ?? ''}
        />
      </div>
      <div className="fields">
        <SelectField name="cause" label={t('発動の理由', 'Cause')} options={optionsOf(CAUSES)} />
        <TextField name="causeNote" label={t('メモ（任意）', 'Note (optional)')} maxLength={1000} />
      </div>
      {events.controlGroup && (
        <TextField
          name="controlPercent"
          type="number"
          min={0}
          max={events.controlGroup.mostPercent}
          label={t('対照群の割合（%）', 'Control group (%)')}
          hint={t(
            `無作為に選んだ地点には通知も特典もありません。最大 ${events.controlGroup.mostPercent}%。`,
            `Sites drawn at random, who are neither told nor paid. Up to ${events.controlGroup.mostPercent}%.`,
          )}
        />
      )}
    </>
  );
}

function Targets(): ReactNode {
  const areas = optionsOf(AREAS).sort(([a], [b]) => a.localeCompare(b));
  return (
    <details>
      <summary>{t('対象を絞る（指定しなければ全参加者）', 'Narrow the targets (otherwise all members)')}</summary>
      <Checkboxes name="areas" label={t('エリア', 'Grid areas')} options={areas} />
      <Checkboxes name="voltages" label={t('電圧', 'Voltages')} options={optionsOf(VOLTAGES)} />
      <TextField
        name="plans"
        label={t('料金プラン', 'Plans')}
        hint={t('プランのコードをカンマで区切ります。', 'Their codes, with commas between.')}
      />
      <TextArea
        name="supplyPoints"
        label={t('供給地点特定番号', 'Supply points')}
        hint={t('1 行に 1 件。', 'One on each line.')}
      />
      <Checkbox
        name="skipsCalledSites"
        label={t('同じ時間にほかの要請がある地点は除く', 'Leave out sites that have another event then')}
      />
      <TextField
        name="id"
        label={t('要請 ID', 'Id of the event')}
        hint={t('空欄なら日時から付けます。', 'Made from its day and time if left empty.')}
        maxLength={100}
      />
    </details>
  );
}

/** An id is never used again, so a second event at one time, such as one that replaces a cancelled one, needs another. */
function freeId(stem: string, taken: readonly { id: string }[]): string {
  const earlier = taken.filter(({ id }) => id.startsWith(stem)).length;
  return earlier === 0 ? stem : `${stem}-${earlier + 1}`;
}

function planOf(entries: Entries, taken: readonly { id: string }[] = []): Plan {
  const [date, start] = [entries.text('date'), entries.text('start')];
  const percent = Number(entries.text('controlPercent'));
  const ifAny = <Item,>(items: Item[] = []): Item[] | undefined => (items.length > 0 ? items : undefined);
  const listed = (name: string): string[] | undefined =>
    ifAny(
      entries
        .code(name)
        ?.split(/\s*[\n,、]\s*/)
        .filter(Boolean),
    );
  return {
    id: entries.optional('id') ?? freeId(`${date}-${start.replace(':', '')}`, taken),
    date,
    start,
    end: entries.text('end'),
    direction: entries.text('direction') as Plan['direction'],
    unitPrice: entries.code('unitPrice'),
    cause: entries.text('cause') as Plan['cause'],
    causeNote: entries.optional('causeNote'),
    controlGroup: percent > 0 ? { percent } : null,
    target: {
      areas: ifAny(entries.all('areas')),
      voltages: ifAny(entries.all('voltages') as Voltage[]),
      plans: listed('plans'),
      supplyPoints: listed('supplyPoints')?.map((each) => each.replace(/[\s-]/g, '')),
      skipsCalledSites: entries.has('skipsCalledSites') || undefined,
    },
  };
}
