import type { ReactNode } from 'react';
import { type Answer, call, sendFile } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Facts } from '../../ui/figures';
import { FileTrial } from '../../ui/file-trial';
import { Entries } from '../../ui/form/entries';
import { ReasonField, TextField } from '../../ui/form/fields';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { figure, money } from '../../words/figures';
import { t } from '../../words/language';
import { day } from '../../words/times';
import { ControlFields, controlsIn, ListFile, Taken } from '../files/list-file';
import { History } from '../history';
import { useSession } from '../session';

export function MovingIn({ programId }: { programId: string }): ReactNode {
  const session = useSession();
  return (
    <Loaded query={useApi('getCutOver', { programId })}>
      {({ on, history }) => (
        <>
          <Card
            title={t('切替日', 'Cut-over')}
            note={t(
              'この日から、旧システムに代わって特典を支払います。新しく始めるプログラムでは不要です。',
              'From this day the platform pays, in place of the old system. A new program needs none.',
            )}
            actions={
              session.may('setCutOver') && (
                <Action
                  label={t('切替日を設定', 'Set the day')}
                  question={t('切替日を設定しますか？', 'Set the cut-over?')}
                  run={(entries) =>
                    call('setCutOver', {
                      programId,
                      body: { on: entries.text('on'), reason: entries.text('reason'), expected: { on } },
                    })
                  }
                >
                  <p>
                    {t(
                      '計上が始まった後は、その日が来る前に延期することしかできません。',
                      'Once anything is posted it can only be postponed, before it has come.',
                    )}
                  </p>
                  <TextField name="on" type="date" required label={t('日付', 'Day')} defaultValue={on ?? ''} />
                  <ReasonField />
                </Action>
              )
            }
          >
            <Facts of={[[t('切替日', 'Cut-over'), on === null ? t('設定なし', 'Not set') : day(on)]]} />
            <History entries={history} />
          </Card>
          {on !== null && session.may('loadOpening') && <Openings programId={programId} />}
        </>
      )}
    </Loaded>
  );
}

function Openings({ programId }: { programId: string }): ReactNode {
  const unit = useSession().unitOf(programId);
  const send = (file: File, entries: Entries, dryRun: boolean): Promise<Answer<'loadOpening'>> =>
    sendFile(
      'loadOpening',
      { programId, loadId: entries.text('loadId'), ...controlsIn(entries), expectsNew: true, dryRun },
      file,
    );
  const show = ({ rows, total }: Answer<'loadOpening'>): ReactNode => (
    <Facts
      as="stats"
      of={[
        [t('行数', 'Rows'), figure(rows)],
        [t('合計', 'Total'), money(total, unit)],
      ]}
    />
  );
  return (
    <ListFile
      list="openings"
      title={t('期首残高', 'Opening balances')}
      note={t(
        '旧システムの未払いの残高と、付与済みの追加特典を取り込みます。',
        'What the old system still owed, and the bonuses that it has granted.',
      )}
    >
      <FileTrial
        tryOut={(file, entries) => send(file, entries, true)}
        take={(file, entries) => send(file, entries, false)}
        showTried={show}
        showTaken={() => <Taken />}
      >
        <TextField
          name="loadId"
          required
          maxLength={100}
          label={t('取込みの名前', 'Name of the load')}
          hint={t('同じ名前では二度取り込めません。', 'A name is taken only once.')}
        />
        <ControlFields />
      </FileTrial>
    </ListFile>
  );
}
