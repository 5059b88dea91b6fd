import { type ReactNode, useState } from 'react';
import { useApi } from '../../api/queries';
import { Checkbox, Checkboxes, DecimalField, SelectField, TextArea, TextField } from '../../ui/form/fields';
import { t } from '../../words/language';
import { DIRECTIONS } from '../../words/shared-words';
import { addDays, TIME_OPTIONS } from '../../words/times';
import { optionsOf, wordFor } from '../../words/vocabulary';
import { type EventProgram, useSession } from '../session';
import { areaOptions, CAUSES, VOLTAGES } from './words';

export const [STARTS, ENDS] = [TIME_OPTIONS.slice(0, -1), TIME_OPTIONS.slice(1)];

export function Terms({ program }: { program: EventProgram }): ReactNode {
  const { today } = useSession();
  const [date, setDate] = useState(addDays(today, 1));
  // The newest terms may not be in force yet.
  const inForce = useApi('getProgram', { programId: program.id, on: date }, { keepsLast: true }).data?.document;
  const { events, reward } = inForce?.kind === 'demand-response' ? inForce : program;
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
          onChange={({ target }) => target.validity.valid && setDate(target.value)}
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
        <DecimalField
          key={events.fixedUnitPrice}
          name="unitPrice"
          label={
            reward.unit === 'JPY'
              ? t('単価（円/kWh）', 'Price (yen per kWh)')
              : t('単価（ポイント/kWh）', 'Price (points per kWh)')
          }
          hint={isFixed ? t('規約で固定されています。', 'The terms fix it.') : undefined}
          required
          disabled={isFixed}
          defaultValue={events.fixedUnitPrice ?? ''}
        />
      </div>
      <div className="fields">
        <SelectField name="cause" label={t('発動の理由', 'Cause')} options={optionsOf(CAUSES)} />
        <TextField name="causeNote" label={t('メモ（任意）', 'Note (optional)')} maxLength={1000} />
      </div>
      {events.controlGroup && (
        <TextField
          name="controlGroup.percent"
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

export function Targets(): ReactNode {
  const areas = areaOptions(useSession());
  return (
    <details>
      <summary>{t('対象を絞る（指定しなければ全参加者）', 'Narrow the targets (otherwise all members)')}</summary>
      <Checkboxes name="target.areas" label={t('エリア', 'Grid areas')} options={areas} />
      <Checkboxes name="target.voltages" label={t('電圧', 'Voltages')} options={optionsOf(VOLTAGES)} />
      <TextField
        name="target.plans"
        isList
        label={t('料金プラン', 'Plans')}
        hint={t('プランのコードをカンマで区切ります。', 'Their codes, with commas between.')}
      />
      <TextArea
        name="target.supplyPoints"
        isList
        label={t('供給地点特定番号', 'Supply points')}
        hint={t('1 行に 1 件。', 'One on each line.')}
      />
      <Checkbox
        name="target.skipsCalledSites"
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
