import type { ReactNode } from 'react';
import { call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { moment } from '../../words/times';
import { listOf } from '../../words/vocabulary';
import { nameOfActor } from '../actors';
import { useSession } from '../session';
import { ROLES } from './words';

export function Sessions(): ReactNode {
  const mayEnd = useSession().may('endSession');
  return (
    <Card title={t('サインイン中の担当者', 'Who is signed in')}>
      <Loaded query={useApi('listSessions', {})}>
        {({ items }) => (
          <Table
            rows={items}
            empty={t('誰もいません。', 'Nobody is.')}
            columns={[
              [t('名前', 'Name'), ({ actor }) => nameOfActor(actor)],
              [t('権限', 'Roles'), ({ roles }) => listOf<string>(ROLES, roles)],
              [t('開始', 'Since'), ({ createdAt }) => moment(createdAt)],
              [t('有効期限', 'Until'), ({ expiresAt }) => moment(expiresAt)],
              mayEnd && [
                t('操作', 'Action'),
                ({ id, actor }) => (
                  <Action
                    key={id}
                    look="danger"
                    label={t('終了', 'End')}
                    question={t(`${nameOfActor(actor)} をサインアウトさせますか？`, `Sign ${nameOfActor(actor)} out?`)}
                    run={() => call('endSession', { sessionId: id })}
                  />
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
