import type { ReactNode } from 'react';
import { type Answer, call, type Item } from '../../api/client';
import { Action } from '../../ui/action';
import { Badge, Stacked } from '../../ui/figures';
import { ReasonField, TextField } from '../../ui/form/fields';
import { useNewId } from '../../ui/new-id';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { kwh, money } from '../../words/figures';
import { t } from '../../words/language';
import { STATEMENT_STATUSES } from '../../words/shared-words';
import { day, period } from '../../words/times';
import { useSession } from '../session';
import { useAcrossPrograms } from '../today/across-programs';

type Statement = Item<'listStatements'>;

export function Statements({ contract: { id: contractId } }: { contract: Answer<'getContract'> }): ReactNode {
  const session = useSession();
  const query = useAcrossPrograms(session.eventPrograms, 'listStatements', { contractId, newestFirst: true });
  return (
    <Card>
      <Loaded query={query}>
        {({ items }) => (
          <Table
            rows={items.map((each) => ({ ...each, id: `${each.period} ${each.revision}` }))}
            empty={t('明細はありません。', 'There is no statement.')}
            columns={[
              [
                t('算定期間', 'Period'),
                (each) => <Stacked below={session.nameOf(each.programId)}>{period(each.period)}</Stacked>,
              ],
              [
                t('状態', 'State'),
                ({ status, objectionsThrough: last }) => (
                  <Stacked
                    below={status === 'open-to-objection' && last && t(`${day(last)}まで`, `Through ${day(last)}`)}
                  >
                    <Badge words={STATEMENT_STATUSES} value={status} />
                  </Stacked>
                ),
              ],
              [t('節電量', 'Saved'), (each) => kwh(each.kwh), 'figure'],
              [t('特典', 'Reward'), ({ amount, unit }) => money(amount, unit), 'figure'],
              [t('消費税', 'Tax'), ({ tax, unit }) => money(tax, unit), 'figure'],
              session.may('raiseObjection') && [
                t('異議申立', 'Objection'),
                (each) =>
                  each.objectionsThrough !== null &&
                  ['open-to-objection', 'approved'].includes(each.status) && <Objecting statement={each} />,
                'actions',
              ],
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function Objecting({ statement: { programId, contractId, period: name } }: { statement: Statement }): ReactNode {
  const { today } = useSession();
  const [id, renew] = useNewId();
  return (
    <Action
      label={t('異議申立を記録', 'Record an objection')}
      question={t(
        `${period(name)}の明細への異議申立を記録しますか？`,
        `Record an objection to the statement of ${period(name)}?`,
      )}
      onToggle={renew}
      run={(entries) =>
        call('raiseObjection', {
          programId,
          body: {
            id,
            contractId,
            period: name,
            reason: entries.text('reason'),
            receivedOn: entries.text('receivedOn'),
          },
        })
      }
    >
      <p>
        {t(
          '回答するまで、この期間の未払いの特典は保留されます。',
          'Until it is answered, what is unpaid of the period is held.',
        )}
      </p>
      <TextField
        name="receivedOn"
        type="date"
        required
        max={today}
        defaultValue={today}
        label={t('受付日', 'Received on')}
      />
      <ReasonField label={t('申立の内容', 'What the member says')} />
    </Action>
  );
}
