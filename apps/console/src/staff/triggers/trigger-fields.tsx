import { type ReactNode, useState } from 'react';
import type { Entries } from '../../ui/form/entries';
import { Checkbox, Checkboxes, DecimalField, SelectField, TextField } from '../../ui/form/fields';
import { t } from '../../words/language';
import { DIRECTIONS } from '../../words/shared-words';
import { optionsOf, wordFor } from '../../words/vocabulary';
import { ENDS, STARTS } from '../events/plan-fields';
import { areaOptions } from '../events/words';
import { type EventProgram, useSession } from '../session';
import { KINDS, MODES, type Rule, type Trigger, WEEKDAYS } from './words';

export type Settings = Pick<Trigger, 'name' | 'mode' | 'rule' | 'tells'>;
type Kind = Rule['when']['kind'];

const USUAL_LEVELS = { 'price-above': '30', 'reserve-below': '5', 'price-at-floor': '0.01' };

export function settingsOf(entries: Entries): Settings {
  const [count, code] = [
    (name: string) => entries.count(`rule.${name}`),
    (name: string) => entries.code(`rule.${name}`) ?? '',
  ];
  const kind = code('when.kind') as Kind;
  const prices: Partial<Record<string, Rule['price']>> = {
    fixed: { kind: 'fixed', unitPrice: code('price.unitPrice') },
    share: {
      kind: 'share',
      percent: count('price.percent') ?? 0,
      least: code('price.least'),
      most: code('price.most'),
    },
  };
  return {
    name: entries.text('name'),
    mode: entries.text('mode') as Trigger['mode'],
    tells: entries.list('tells'),
    rule: {
      when:
        kind === 'timetable'
          ? { kind, direction: code('when.direction') as 'down' }
          : {
              kind,
              level: code('when.level'),
              leastMinutes: count('when.leastMinutes') ?? 0,
              mostMinutes: count('when.mostMinutes') ?? 0,
            },
      area: code('area') || null,
      hours: { from: code('hours.from'), to: code('hours.to') },
      price: prices[code('price.kind')] ?? null,
      decides: { from: code('decides.from'), to: code('decides.to') },
      weekdays: entries.all('rule.weekdays') as Rule['weekdays'],
      skipsHolidays: entries.has('rule.skipsHolidays'),
      from: code('from') || null,
      through: code('through') || null,
      mostPerWeek: count('mostPerWeek'),
      restDays: count('restDays') ?? 0,
      controlPercent: count('controlPercent') || null,
    },
  };
}

interface FieldsProps {
  readonly program: EventProgram;
  readonly rule: Rule | undefined;
}

export function TriggerFields({
  program,
  trigger,
}: {
  program: EventProgram;
  trigger: Trigger | undefined;
}): ReactNode {
  const rule = trigger?.rule;
  return (
    <>
      <div className="fields">
        <TextField name="name" label={t('名前', 'Name')} required maxLength={100} defaultValue={trigger?.name} />
        <SelectField name="mode" label={t('動作', 'Mode')} options={optionsOf(MODES)} defaultValue={trigger?.mode} />
      </div>
      <Condition program={program} rule={rule} />
      {program.events.fixedUnitPrice === null && <Pricing program={program} rule={rule} />}
      <Limits program={program} rule={rule} />
      <TextField
        name="tells"
        isList
        label={t('結果を知らせるメールアドレス', 'Addresses to tell')}
        hint={t(
          '発動したとき、発動できなかったとき、データが届かないときに知らせます。カンマで区切ります。',
          'They hear when it fires, is blocked, or lacks its data. Put commas between.',
        )}
        defaultValue={trigger?.tells.join(', ')}
      />
    </>
  );
}

function Condition({ program: { events }, rule }: FieldsProps): ReactNode {
  const kinds = optionsOf(KINDS).filter(
    ([each]) => each === 'timetable' || events.directions.includes(each === 'price-at-floor' ? 'up' : 'down'),
  );
  const [kind, setKind] = useState(rule?.when.kind ?? (kinds[0]?.[0] as Kind));
  const held = rule?.when.kind === kind ? rule.when : undefined;
  const run = held?.kind === 'timetable' ? undefined : held;
  const areas = areaOptions(useSession());
  return (
    <>
      <div className="fields">
        <SelectField
          name="rule.when.kind"
          label={t('条件', 'Condition')}
          options={kinds}
          value={kind}
          onChange={({ target }) => setKind(target.value as Kind)}
        />
        <SelectField
          name="rule.area"
          label={t('エリア', 'Area')}
          options={kind === 'timetable' ? [['', t('すべて', 'All')], ...areas] : areas}
          defaultValue={rule ? (rule.area ?? '') : '03'}
        />
      </div>
      <div className="fields">
        {kind === 'timetable' ? (
          <SelectField
            name="rule.when.direction"
            label={t('種類', 'Asks to')}
            options={events.directions.map((each) => [each, wordFor(DIRECTIONS, each)])}
            defaultValue={held?.kind === 'timetable' ? held.direction : undefined}
          />
        ) : (
          <DecimalField
            key={kind}
            name="rule.when.level"
            label={kind === 'reserve-below' ? t('基準（%）', 'Level (%)') : t('基準（円/kWh）', 'Level (yen per kWh)')}
            required
            defaultValue={run?.level ?? USUAL_LEVELS[kind]}
          />
        )}
        <SelectField
          name="rule.hours.from"
          label={t('時間帯の開始', 'Hours from')}
          options={STARTS}
          defaultValue={rule?.hours.from ?? '16:00'}
        />
        <SelectField
          name="rule.hours.to"
          label={t('時間帯の終了', 'Hours until')}
          options={ENDS}
          defaultValue={rule?.hours.to ?? '20:00'}
        />
      </div>
      {kind !== 'timetable' && (
        <div className="fields">
          <TextField
            name="rule.when.leastMinutes"
            type="number"
            min={30}
            max={1440}
            label={t('最短（分）', 'Shortest (minutes)')}
            required
            defaultValue={run?.leastMinutes ?? 60}
          />
          <TextField
            name="rule.when.mostMinutes"
            type="number"
            min={30}
            max={1440}
            label={t('最長（分）', 'Longest (minutes)')}
            required
            defaultValue={run?.mostMinutes ?? 180}
          />
        </div>
      )}
    </>
  );
}

function Pricing({ program, rule }: FieldsProps): ReactNode {
  const held = rule?.price;
  const [kind, setKind] = useState<string>(held?.kind ?? 'fixed');
  const [fixed, share] = [held?.kind === 'fixed' ? held : undefined, held?.kind === 'share' ? held : undefined];
  const unit = program.reward.unit === 'JPY' ? t('円', 'yen') : t('ポイント', 'points');
  return (
    <div className="fields">
      <SelectField
        name="rule.price.kind"
        answersFor={{ paths: ['rule.price'] }}
        label={t('単価の決め方', 'Pricing')}
        options={[
          ['fixed', t('固定', 'Fixed')],
          ['share', t('市場価格に連動', 'By the market')],
        ]}
        value={kind}
        onChange={({ target }) => setKind(target.value)}
      />
      {kind === 'fixed' ? (
        <DecimalField
          name="rule.price.unitPrice"
          label={t(`単価（${unit}/kWh）`, `Price (${unit} per kWh)`)}
          required
          defaultValue={fixed?.unitPrice}
        />
      ) : (
        <>
          <TextField
            name="rule.price.percent"
            type="number"
            min={1}
            max={1000}
            label={t('価格の割合（%）', 'Share (%)')}
            required
            defaultValue={share?.percent ?? 50}
          />
          <DecimalField
            name="rule.price.least"
            label={t(`下限（${unit}）`, `At least (${unit})`)}
            required
            defaultValue={share?.least}
          />
          <DecimalField
            name="rule.price.most"
            label={t(`上限（${unit}）`, `At most (${unit})`)}
            required
            defaultValue={share?.most}
          />
        </>
      )}
    </div>
  );
}

function Limits({ program: { events }, rule }: FieldsProps): ReactNode {
  return (
    <>
      <Checkboxes
        name="rule.weekdays"
        label={t('実施する曜日', 'Days of the week')}
        options={optionsOf(WEEKDAYS)}
        chosen={rule?.weekdays ?? Object.keys(WEEKDAYS)}
      />
      <Checkbox
        name="rule.skipsHolidays"
        label={t('祝日は実施しない', 'Not on holidays')}
        defaultChecked={rule?.skipsHolidays}
      />
      <div className="fields">
        <TextField
          name="rule.mostPerWeek"
          type="number"
          min={1}
          max={7}
          label={t('週の上限（回）', 'Most in a week')}
          defaultValue={rule ? (rule.mostPerWeek ?? '') : 3}
        />
        <TextField
          name="rule.restDays"
          type="number"
          min={0}
          max={30}
          label={t('あける日数', 'Rest days')}
          defaultValue={rule?.restDays ?? 0}
        />
        {events.controlGroup && (
          <TextField
            name="rule.controlPercent"
            type="number"
            min={0}
            max={events.controlGroup.mostPercent}
            label={t('対照群（%）', 'Control group (%)')}
            defaultValue={rule?.controlPercent ?? ''}
          />
        )}
      </div>
      <div className="fields">
        <SelectField
          name="rule.decides.from"
          label={t('前日の判定開始', 'Decides from')}
          options={STARTS}
          defaultValue={rule?.decides.from ?? '13:00'}
        />
        <SelectField
          name="rule.decides.to"
          label={t('前日の判定終了', 'Decides until')}
          options={ENDS}
          defaultValue={rule?.decides.to ?? '18:00'}
        />
      </div>
      <div className="fields">
        <TextField
          name="rule.from"
          type="date"
          label={t('初日（任意）', 'First day (optional)')}
          defaultValue={rule?.from ?? ''}
        />
        <TextField
          name="rule.through"
          type="date"
          label={t('末日（任意）', 'Last day (optional)')}
          defaultValue={rule?.through ?? ''}
        />
      </div>
    </>
  );
}
