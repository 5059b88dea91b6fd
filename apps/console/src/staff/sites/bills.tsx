import type { ReactNode } from 'react';
import { type Answer, call } from '../../api/client';
import { useApi } from '../../api/queries';
import { Action } from '../../ui/action';
import { Badge, Stacked } from '../../ui/figures';
import { ReasonField } from '../../ui/form/fields';
import { Card } from '../../ui/page';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { money } from '../../words/figures';
import { t } from '../../words/language';
import { addDays, period, span } from '../../words/times';
import { withCommas } from '../../words/vocabulary';
import { BILL_STATUSES } from '../finance/bills';
import { useSession } from '../session';

export function SiteBills({ contract: { id: contractId } }: { contract: Answer<'getContract'> }): ReactNode {
  const session = useSession();
  return (
    <Card>
      <Loaded query={useApi('listContractBills', { contractId })}>
        {({ items }) => (
          <Table
            rows={items}
            empty={t('請求は届いていません。', 'No bill has come.')}
            columns={[
              [t('請求月', 'Month'), ({ id, month }) => <Stacked below={id}>{period(month)}</Stacked>],
              [
                t('使用期間', 'Usage'),
                ({ usageFrom, usageThrough }) => span({ startsOn: usageFrom, endsOn: addDays(usageThrough, 1) }),
              ],
              [t('状態', 'State'), ({ status }) => <Badge words={BILL_STATUSES} value={status} />],
              [
                t('割引額', 'Discount'),
                ({ discount, lines }) => (
                  <Stacked below={withCommas(lines.map((line) => period(line.period)))}>{money(discount)}</Stacked>
                ),
                'figure',
              ],
              session.may('voidBills') && [
                t('取消し', 'Void'),
                ({ id, revision, status }) =>
                  status === 'committed' && (
                    <Action
                      look="danger"
                      label={t('請求を取り消す', 'Void the bill')}
                      question={t(`請求 ${id} を取り消しますか？`, `Void the bill ${id}?`)}
                      run={(entries) =>
                        call('voidBills', { body: { bills: [{ id, revision, reason: entries.text('reason') }] } })
                      }
                    >
                      <p>
                        {t(
                          'この請求の割引は取り消され、次の請求に使えるようになります。料金システムの請求は変わりません。',
                          'Its discount is freed for the next bill. The billing system is not told.',
                        )}
                      </p>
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
