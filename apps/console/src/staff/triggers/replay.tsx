import { type ReactNode, useState } from 'react';
import { type Answer, call } from '../../api/client';
import { useApi, useChange } from '../../api/queries';
import { Failure } from '../../ui/failure';
import { Badge, Facts } from '../../ui/figures';
import { TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { figure, price } from '../../words/figures';
import { t } from '../../words/language';
import { sentence } from '../../words/said';
import { addDays, when } from '../../words/times';
import { optionsOf } from '../../words/vocabulary';
import { type EventProgram, useSession } from '../session';
import { ResponseField, TrialFindings } from '../value/trial';
import { OUTCOMES, type Rule } from './words';

interface ReplayProps {
  readonly program: EventProgram;
  readonly rule: Rule;
}
type Days = Answer<'replayTrigger'>['days'];

/** A fault in the rule shows here first, and belongs beside the trigger's own fields. */
export function Replay({ program, rule }: ReplayProps): ReactNode {
  const { today } = useSession();
  const [range, setRange] = useState({ from: addDays(today, -365), through: addDays(today, -1) });
  const query = useApi('replayTrigger', { programId: program.id, body: { rule, ...range } }, { isCostly: true });
  return (
    <>
      <h3>{t('過去の期間で試す', 'On past days')}</h3>
      <Form
        className="filters"
        onSubmit={(entries) => setRange({ from: entries.text('from'), through: entries.text('through') })}
      >
        <TextField name="from" type="date" label={t('開始日', 'From')} required defaultValue={range.from} />
        <TextField name="through" type="date" label={t('終了日', 'Through')} required defaultValue={range.through} />
        <button>{t('再現', 'Replay')}</button>
      </Form>
      <Loaded query={query}>
        {({ days }) => <Replayed key={JSON.stringify(range)} program={program} rule={rule} days={days} />}
      </Loaded>
    </>
  );
}

function Replayed({ program, rule, days }: ReplayProps & { days: Days }): ReactNode {
  const countOf = (outcome: string): number => days.filter((each) => each.outcome === outcome).length;
  const met = days.flatMap(({ event, ...each }) => (event ? { ...each, ...event } : []));
  const fired = met.filter(({ outcome }) => outcome === 'fired');
  const trial = useChange(async (responsePercent: number) => {
    const { marginPerKwh, yenPerPoint, peakHours, yenPerKw } = await call('getValueAssumptions', {
      programId: program.id,
    });
    const events = fired.map(({ date, start, end, direction, unitPrice, prices }) => {
      return { date, start, end, direction, unitPrice, prices, area: rule.area };
    });
    return call('startTrial', {
      body: { program, events, responsePercent, assumptions: { marginPerKwh, yenPerPoint, peakHours, yenPerKw } },
    });
  });
  return (
    <>
      <Facts
        as="stats"
        of={optionsOf(OUTCOMES).map(([outcome, name]) => [
          name,
          (outcome === 'fired' || countOf(outcome) > 0) &&
            t(`${figure(countOf(outcome))} 日`, `${figure(countOf(outcome))} days`),
        ])}
      />
      <p className="note">
        {t(
          'その時点でわかっていた値だけで判定しています。予算とほかの要請は考慮していません。',
          'It uses only what was known at the time, and leaves out the budget and other events.',
        )}
      </p>
      {met.length > 0 && (
        <details>
          <summary>{t('条件を満たした日', 'The days that met the condition')}</summary>
          <Table
            isNarrow
            rows={met}
            columns={[
              [t('日時', 'When'), when],
              [t('単価', 'Price'), ({ unitPrice }) => price(unitPrice, program.reward.unit), 'figure'],
              [
                t('判定', 'Outcome'),
                ({ outcome, reason }) =>
                  outcome === 'fired' ? <Badge words={OUTCOMES} value={outcome} /> : <small>{sentence(reason)}</small>,
              ],
            ]}
          />
        </details>
      )}
      {fired.length > 0 && (
        <Form
          className="filters"
          onSubmit={(entries) => trial.mutate(entries.count('responsePercent') ?? 0)}
          result={<Failure error={trial.error} />}
        >
          <ResponseField />
          <button disabled={trial.isPending}>{t('30分値で収支を試算', 'Try it on the readings')}</button>
        </Form>
      )}
      {trial.isSuccess && <TrialFindings trialId={trial.data.id} responsePercent={trial.variables} />}
    </>
  );
}
