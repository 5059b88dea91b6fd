import type { ReactNode } from 'react';
import { useApi } from '../api/queries';
import { type Reward, savedKwh } from '../explanation/result';
import { standingOf } from '../explanation/payment';
import { Facts } from '../ui/figures';
import { Card } from '../ui/page';
import { Loaded } from '../ui/states';
import { t } from '../words/language';
import { period } from '../words/times';
import { useHolding } from './holding';

/** Where events are netted, no one event says what a member has earned. */
export function RunningTotals({ programId }: { programId: string }): ReactNode {
  const { contractId, nameOf } = useHolding();
  return (
    <Loaded query={useApi('getOwnReport', { contractId, programId })}>
      {({ rewards }) =>
        rewards
          .filter(({ isSettled }) => !isSettled)
          .map((reward) => <RunningTotal key={reward.period} reward={reward} note={nameOf(programId)} />)
      }
    </Loaded>
  );
}

function RunningTotal({ reward, note }: { reward: Reward; note: string }): ReactNode {
  const balance = reward.explanation?.balanceKwh;
  if (balance === undefined) return null;
  const { amount, state } = standingOf(reward, undefined);
  return (
    <Card title={t(`${period(reward.period)}のここまでの合計`, `${period(reward.period)} so far`)} note={note}>
      <Facts
        as="stats"
        of={[
          [t('差し引きの節電量', 'Saved, on balance'), savedKwh(balance)],
          [t('特典', 'Reward'), amount, state],
        ]}
      />
      <p className="note">
        {balance.startsWith('-')
          ? t(
              'いまはマイナスです。この期間の残りの回で取り戻した後の分から、特典になります。マイナスのまま終わっても、ご請求や次の期間への繰越しはありません。',
              'It is below zero now, and later events of this period make that up before they earn. If it ends below zero you owe nothing, and the next period starts afresh.',
            )
          : t(
              '基準を上回った回は差し引かれるため、期間が終わるまで増えることも減ることもあります。',
              'An event that goes the wrong way comes off it, so it can rise or fall until the period ends.',
            )}
      </p>
    </Card>
  );
}
