import type { ReactNode } from 'react';
import { call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Stacked } from '../../ui/figures';
import { Entries } from '../../ui/form/entries';
import { Checkboxes, ReasonField, TextField } from '../../ui/form/fields';
import { useNewId } from '../../ui/new-id';
import { Card, Page } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { sites } from '../../words/figures';
import { t } from '../../words/language';
import { day, dayAndWeekday } from '../../words/times';
import { listOf } from '../../words/vocabulary';
import { History } from '../history';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { areaOptions, AREAS } from './words';

export function ExcludedDaysPage(): ReactNode {
  const session = useSession();
  const [programId, programChoice] = useProgramChoice(session.callingPrograms);
  const [id, renew] = useNewId();
  function exclude(entries: Entries): Promise<unknown> {
    const areas = entries.all('areas');
    return call('excludeDay', {
      programId,
      body: { id, date: entries.text('date'), areas: areas.length > 0 ? areas : null, reason: entries.text('reason') },
    });
  }
  return (
    <Page
      title={t('除外日', 'Excluded days')}
      lead={t(
        '停電や災害の日を、ベースラインの参照日から除きます。',
        'A day of an outage or a disaster can be left out of baselines.',
      )}
      actions={
        session.may('excludeDay') && (
          <Action
            look="primary"
            label={t('除外日を追加', 'Exclude a day')}
            question={t(
              `「${session.nameOf(programId)}」の参照日から除きますか？`,
              `Exclude a day in ${session.nameOf(programId)}?`,
            )}
            run={exclude}
            onToggle={renew}
          >
            <p>
              {t(
                'この日を参照した可能性のある要請は、算定し直します。',
                'The events that could have looked at it are measured again.',
              )}
            </p>
            <TextField name="date" type="date" required label={t('日付', 'Day')} />
            <Checkboxes
              name="areas"
              label={t('エリア（選ばなければすべて）', 'Areas (all, if none is chosen)')}
              options={areaOptions(session)}
            />
            <ReasonField />
          </Action>
        )
      }
    >
      <Card>
        <div className="filters">{programChoice}</div>
        <Loaded query={useApi('listExcludedDays', { programId })}>
          {({ items }) => (
            <Table
              rows={items}
              empty={t('除外日はありません。', 'No day is excluded.')}
              columns={[
                [t('日付', 'Day'), ({ date }) => dayAndWeekday(date)],
                [
                  t('対象', 'For'),
                  ({ areas, supplyPoints }) => (
                    <Stacked below={supplyPoints && sites(supplyPoints.length)}>
                      {areas ? listOf(AREAS, areas) : t('すべてのエリア', 'All areas')}
                    </Stacked>
                  ),
                ],
                [t('履歴', 'History'), ({ history }) => <History entries={history} />],
                session.may('liftExclusion') && [
                  t('解除', 'Lift'),
                  ({ id: exclusionId, date, isLifted }) =>
                    !isLifted && (
                      <Action
                        label={t('解除', 'Lift')}
                        question={t(`${day(date)}を参照日に戻しますか？`, `Let ${day(date)} count again?`)}
                        run={(entries) =>
                          call('liftExclusion', { programId, exclusionId, body: { reason: entries.text('reason') } })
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
    </Page>
  );
}
