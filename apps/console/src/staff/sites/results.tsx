import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { Answer } from '../../api/client';
import { useApi } from '../../api/queries';
import { type Earning, earningFor } from '../../earnings/earning';
import { Counted } from '../../explanation/counted';
import { MonthProgress } from '../../explanation/month-progress';
import { standingOf } from '../../explanation/payment';
import { type Reward, rewardedKwh, titleOfResult } from '../../explanation/result';
import { Stacked } from '../../ui/figures';
import { Card } from '../../ui/page';
import { Empty, Loaded } from '../../ui/states';
import { Table } from '../../ui/table';
import { t } from '../../words/language';
import { period } from '../../words/times';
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
          return programIds.map((id) => (
            <Fragment key={id}>
              {session.eventProgram(id)?.monthlyRewards?.[0] && (
                <ThisMonth programId={id} supplyPoint={contract.supplyPoint} />
              )}
              <ResultsIn programId={id} contract={contract} />
            </Fragment>
          ));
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

function ThisMonth({ programId, supplyPoint }: { programId: string; supplyPoint: string }): ReactNode {
  const session = useSession();
  const [unit, note] = [session.unitOf(programId), session.nameOf(programId)];
  return (
    <Loaded query={useApi('getMonthlyProgress', { programId, supplyPoint })}>
      {({ items }) => items.map((item) => <MonthProgress key={item.eventId} progress={item} unit={unit} note={note} />)}
    </Loaded>
  );
}

function ResultsIn({ programId, contract: { id, supplyPoint } }: { programId: string; contract: Contract }): ReactNode {
  const report = useApi('getReport', { programId, supplyPoint, explain: true });
  const ledger = useApi('getLedger', { contractId: id });
  return (
    <Card title={useSession().nameOf(programId)}>
      <Loaded query={report}>
        {(data) => {
          // The report is the site's, and other tenants have had it before.
          const rewards = data.rewards.filter(({ contractId }) => contractId === id);
          return (
            <div className="halves">
              <Events programId={programId} rewards={rewards} supplyPoint={supplyPoint} />
              <div>
                <Loaded query={ledger}>
                  {({ earnings }) => <Rewards programId={programId} rewards={rewards} earnings={earnings} />}
                </Loaded>
              </div>
            </div>
          );
        }}
      </Loaded>
    </Card>
  );
}

interface OfProgram {
  readonly programId: string;
  readonly rewards: readonly Reward[];
}

function Events({ programId, rewards, supplyPoint }: OfProgram & { supplyPoint: string }): ReactNode {
  return (
    <Table
      isNarrow
      rows={rewards.flatMap(({ events = [] }) => events).toReversed()}
      empty={t('まだ結果はありません。', 'There are no results yet.')}
      columns={[
        [
          t('節電要請', 'Event'),
          (event) => (
            <Stacked below={event.eventId}>
              {event.status === null ? (
                titleOfResult(event)
              ) : (
                <Link to={linkTo.result(programId, event.eventId, supplyPoint)}>{titleOfResult(event)}</Link>
              )}
            </Stacked>
          ),
        ],
        [t('結果', 'Result'), (event) => <Counted event={event} />, 'figure'],
      ]}
    />
  );
}

function Rewards({ programId, rewards, earnings }: OfProgram & { earnings: readonly Earning[] }): ReactNode {
  const rows = rewards.map((reward) => ({
    period: reward.period,
    kwh: reward.kwh,
    ...standingOf(reward, earningFor(earnings, programId, reward.period)),
  }));
  return (
    <Table
      isNarrow
      rows={rows.toReversed()}
      empty={t('特典はありません。', 'Nothing has been earned.')}
      columns={[
        [t('算定期間', 'Period'), (row) => <Stacked below={row.state}>{period(row.period)}</Stacked>],
        [t('電力量', 'Rewarded'), ({ kwh }) => rewardedKwh(kwh), 'figure'],
        [t('特典', 'Reward'), ({ amount }) => amount, 'figure'],
      ]}
    />
  );
}
