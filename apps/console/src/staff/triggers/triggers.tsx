import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useApi } from '../../api/queries';
import { Badge, Stacked } from '../../ui/figures';
import { Card, Page } from '../../ui/page';
import { path } from '../../ui/routing';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { linkTo } from '../links';
import { useProgramChoice } from '../program-choice';
import { useSession } from '../session';
import { describeCondition, MODES } from './words';

export function TriggersPage(): ReactNode {
  const session = useSession();
  const [programId, choice] = useProgramChoice(session.callingPrograms);
  const add = session.may('saveTrigger') && (
    <Link className="button primary" to={path`/staff/triggers/${programId}`}>
      {t('ルールを作成', 'Add a trigger')}
    </Link>
  );
  return (
    <Page
      title={t('自動発動', 'Triggers')}
      lead={t(
        '価格や予備率を見て、節電要請を提案または発動するルールです。規約、単価の上限、予算は必ず守ります。',
        'Rules that watch the market, and propose or call events. They always keep to the terms, the ceiling and the budget.',
      )}
      actions={add}
    >
      <Card>
        <div className="filters">{choice}</div>
        <Loaded query={useApi('listTriggers', { programId })}>
          {({ items }) => (
            <Table
              rows={items}
              empty={t('このプログラムのルールはまだありません。', 'This program has no trigger yet.')}
              columns={[
                [
                  t('ルール', 'Trigger'),
                  ({ id, name, rule }) => (
                    <Stacked below={describeCondition(rule)}>
                      <Link to={linkTo.trigger(programId, id)}>{name}</Link>
                    </Stacked>
                  ),
                ],
                [t('動作', 'Mode'), ({ mode }) => <Badge words={MODES} value={mode} />],
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
