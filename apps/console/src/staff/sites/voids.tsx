import type { ReactNode } from 'react';
import { call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { ReasonField, TextField } from '../../ui/form/fields';
import { useNewId } from '../../ui/new-id';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { addDays, moment } from '../../words/times';
import { History } from '../history';
import { useSession } from '../session';

export function Voids({ supplyPoint, date }: { supplyPoint: string; date: string }): ReactNode {
  const session = useSession();
  const [id, renew] = useNewId();
  const voiding = session.may('voidReadings') && (
    <Action
      label={t('30分値を無効にする', 'Void readings')}
      question={t('この期間の30分値を無効にしますか？', 'Void the readings of this time?')}
      onToggle={renew}
      run={(entries) =>
        call('voidReadings', {
          supplyPoint,
          body: { id, from: entries.text('from'), until: entries.text('until'), reason: entries.text('reason') },
        })
      }
    >
      <p>
        {t(
          '後から届く値も含めて欠測として扱い、関係する要請を算定し直します。',
          'They count as missing, as do any that come later, and the events that rest on them are measured again.',
        )}
      </p>
      <div className="fields roomy">
        <TextField
          name="from"
          type="datetime-local"
          step={1800}
          required
          label={t('開始', 'From')}
          defaultValue={`${date}T00:00`}
        />
        <TextField
          name="until"
          type="datetime-local"
          step={1800}
          required
          label={t('終了', 'Until')}
          defaultValue={`${addDays(date, 1)}T00:00`}
        />
      </div>
      <ReasonField />
    </Action>
  );
  return (
    <Card title={t('無効にした期間', 'Voided readings')} actions={voiding}>
      <Loaded query={useApi('listVoids', { supplyPoint })}>
        {({ items }) => (
          <Table
            rows={items}
            empty={t(
              'ありません。メーターの故障などで値が正しくないときに使います。',
              'There are none. Void readings when a meter was faulty.',
            )}
            columns={[
              [t('期間', 'Time'), ({ from, until }) => `${moment(from)}${t('〜', ' – ')}${moment(until)}`],
              [t('履歴', 'History'), ({ history }) => <History entries={history} />],
              session.may('liftVoid') && [
                t('解除', 'Lift'),
                ({ id: voidId, isLifted }) =>
                  !isLifted && (
                    <Action
                      label={t('解除', 'Lift')}
                      question={t('この期間の30分値を有効に戻しますか？', 'Let these readings count again?')}
                      run={(entries) =>
                        call('liftVoid', { supplyPoint, voidId, body: { reason: entries.text('reason') } })
                      }
                    >
                      <ReasonField />
                    </Action>
                  ),
                'actions',
              ],
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
