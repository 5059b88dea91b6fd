import type { ReactNode } from 'react';
import { call } from '../../api/client';
import { useChange } from '../../api/queries';
import { Failure } from '../../ui/failure';
import { Entries } from '../../ui/form/entries';
import { Checkboxes, DecimalField, SelectField, TextField } from '../../ui/form/fields';
import { Form } from '../../ui/form/form';
import { Card } from '../../ui/page';
import { t } from '../../words/language';
import { DIRECTIONS } from '../../words/shared-words';
import { addDays, TIME_OPTIONS, weekday } from '../../words/times';
import { wordFor } from '../../words/vocabulary';
import { type EventProgram, useSession } from '../session';
import { ResponseField, TrialFindings } from '../value/trial';

/** From Sunday, as `Date` counts them. */
const WEEK = ['2024-07-07', '2024-07-08', '2024-07-09', '2024-07-10', '2024-07-11', '2024-07-12', '2024-07-13'];

function daysOf(from: string, through: string, weekdays: readonly string[]): string[] {
  const days: string[] = [];
  // More than a year is refused by the server, which a few days beyond it are enough for.
  for (let date = from; date <= through && days.length < 2000; date = addDays(date, 1)) {
    if (weekdays.includes(String(new Date(date).getUTCDay()))) days.push(date);
  }
  return days;
}

/** Tries terms, published or not, on the stored readings. */
export function Backtest({ program }: { program: EventProgram }): ReactNode {
  const session = useSession();
  const { directions, fixedUnitPrice } = program.events;
  const trial = useChange(async (entries: Entries) => {
    const responsePercent = entries.count('responsePercent') ?? 0;
    const each = {
      start: entries.text('start'),
      end: entries.text('end'),
      direction: entries.text('direction') as 'down' | 'up',
      unitPrice: fixedUnitPrice ?? entries.code('unitPrice') ?? '',
    };
    const events = daysOf(entries.text('from'), entries.text('through'), entries.all('events')).map((date) => ({
      date,
      ...each,
    }));
    const { id } = await call('startTrial', { body: { program, events, responsePercent } });
    return { id, responsePercent };
  });
  if (directions.length === 0 || !session.may('startTrial')) return null;
  return (
    <Card
      className="unprinted"
      title={t('過去の30分値で試算', 'Backtest')}
      note={t(
        '取込み済みの30分値を使い、この規約で要請していた場合の特典を計算します。お知らせや支払いは発生しません。月間の特典は含みません。',
        'It works out what these terms would have paid on the stored readings. Nobody is told or paid. Monthly rewards are left out.',
      )}
    >
      <Form onSubmit={(entries) => trial.mutate(entries)}>
        <div className="fields">
          <TextField
            name="from"
            type="date"
            required
            label={t('試算の開始日', 'First day')}
            defaultValue={addDays(session.today, -28)}
          />
          <TextField
            name="through"
            type="date"
            required
            label={t('試算の最終日', 'Last day')}
            defaultValue={addDays(session.today, -1)}
          />
          <SelectField
            name="start"
            label={t('開始', 'Start')}
            options={TIME_OPTIONS.slice(0, -1)}
            defaultValue="17:00"
          />
          <SelectField name="end" label={t('終了', 'End')} options={TIME_OPTIONS.slice(1)} defaultValue="19:00" />
          <SelectField
            name="direction"
            label={t('要請の内容', 'Asks to')}
            options={directions.map((each) => [each, wordFor(DIRECTIONS, each)])}
          />
          {fixedUnitPrice === null && (
            <DecimalField name="unitPrice" required label={t('単価', 'Price')} defaultValue="50" />
          )}
          <ResponseField />
        </div>
        <Checkboxes
          name="events"
          label={t('要請する曜日', 'Days of the week')}
          options={WEEK.map((date, index) => [String(index), weekday(date)])}
          chosen={['3']}
        />
        <Failure error={trial.error} />
        <div className="actions">
          <button disabled={trial.isPending}>{t('試算する', 'Try it')}</button>
        </div>
      </Form>
      {trial.isSuccess && <TrialFindings trialId={trial.data.id} responsePercent={trial.data.responsePercent} />}
    </Card>
  );
}
