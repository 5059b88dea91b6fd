import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Answer } from '../../api/client';
import { useApi } from '../../api/queries';
import { Badge, Stacked } from '../../ui/figures';
import { Card } from '../../ui/page';
import { Empty, Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { kwh, money } from '../../words/figures';
import { t } from '../../words/language';
import { RESULT_STATUSES } from '../../words/shared-words';
import { dayAndWeekday, period } from '../../words/times';
import { linkTo } from '../links';
import { useSession } from '../session';

type Contract = Answer<'getContract'>;

export function Results({ contract }: { contract: Contract }): ReactNode {
  const session = useSession();
  return (
    <Loaded query={useApi('listMemberships', { contractId: contract.id })}>
      {({ items }) => {
        const programIds = items.map(({ programId }) => programId).filter((id) => session.eventProgram(id));
        if (programIds.length > 0) {
          return programIds.map((id) => <ResultsIn key={id} programId={id} contract={contract} />);
        }
        return (
          <Card>
            <Empty>
              {t(
                'この契約は、節電要請のあるプログラムに参加していません。',
                'This contract is in no program that has events.',
              )}
            </Empty>
          </Card>
        );
      }}
    </Loaded>
  );
}

function ResultsIn({ programId, contract }: { programId: string; contract: Contract }): ReactNode {
  const { id, supplyPoint, startsOn, today } = contract;
  const report = useApi('getReport', { programId, supplyPoint });
  // The report is the site's, and other tenants have had it before.
  const isOurs = ({ date }: { date: string }): boolean =>
    date >= (startsOn ?? '') && (today.endsOn === null || date < today.endsOn);
  return (
    <Card title={useSession().nameOf(programId)}>
      <Loaded query={report}>
        {({ results, rewards }) => (
          <div className="halves">
            <Table
              isNarrow
              rows={results.filter(isOurs).toReversed()}
              empty={t('まだ結果はありません。', 'There are no results yet.')}
              columns={[
                [
                  t('節電要請', 'Event'),
                  ({ eventId, date }) => (
                    <Stacked below={eventId}>
                      <Link to={linkTo.result(programId, eventId, supplyPoint)}>{dayAndWeekday(date)}</Link>
                    </Stacked>
                  ),
                ],
                [
                  t('結果', 'Result'),
                  (result) =>
                    result.status === 'measured' ? (
                      kwh(result.kwh)
                    ) : (
                      <Badge words={RESULT_STATUSES} value={result.status} />
                    ),
                  'figure',
                ],
              ]}
            />
            <Table
              isNarrow
              rows={rewards.filter(({ contractId }) => contractId === id).toReversed()}
              empty={t('特典はありません。', 'Nothing has been earned.')}
              columns={[
                [
                  t('算定期間', 'Period'),
                  (reward) => (
                    <Stacked
                      below={
                        reward.isForfeited
                          ? t('失効', 'Forfeited')
                          : reward.isSettled
                            ? t('確定', 'Settled')
                            : t('見込み', 'Not final yet')
                      }
                    >
                      {period(reward.period)}
                    </Stacked>
                  ),
                ],
                [t('電力量', 'Rewarded'), (reward) => kwh(reward.kwh), 'figure'],
                [t('特典', 'Reward'), ({ amount, unit }) => money(amount, unit), 'figure'],
              ]}
            />
          </div>
        )}
      </Loaded>
    </Card>
  );
}
