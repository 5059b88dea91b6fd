import type { ReactNode } from 'react';
import { call } from '../../api/client';
import { Action } from '../../ui/action';
import { TextField } from '../../ui/form/fields';
import { t } from '../../words/language';
import { addDays, dateOf, moment } from '../../words/times';
import { useSession } from '../session';

/** On a platform for practice, time stands still until it is moved. */
export function SimulatedClock({ now }: { now: string }): ReactNode {
  return (
    <>
      <span className="badge warning">{`${t('模擬時刻', 'Simulated:')} ${moment(now)}`}</span>
      {useSession().may('advanceClock') && (
        <Action
          label={t('時刻を進める', 'Move time on')}
          question={t('模擬時刻を進めますか？', 'Move the simulated time on?')}
          run={(entries) =>
            call('advanceClock', { body: { to: new Date(`${entries.text('to')}+09:00`).toISOString() } })
          }
        >
          <p>
            {t(
              'その時刻までに予定されている締めなどを実行します。元には戻せません。',
              'Closes and all else that falls due by then are done. Time cannot go back.',
            )}
          </p>
          <TextField
            name="to"
            type="datetime-local"
            required
            max="2999-12-31T00:00"
            label={t('日時（日本時間）', 'To, in Japan time')}
            defaultValue={`${addDays(dateOf(now), 1)}T09:00`}
          />
        </Action>
      )}
    </>
  );
}
