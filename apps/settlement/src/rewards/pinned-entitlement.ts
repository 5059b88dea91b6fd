import type { RewardExplanation } from '#contracts';
import type { Amounts, EarnedReward, Entitlement, Period } from '#domain';

export interface ExplainedReward extends EarnedReward {
  readonly explain: () => RewardExplanation;
}

/** One contract's part of a confirmed total. A large close posts for minutes, and the facts can change meanwhile. */
export interface PinnedEntitlement extends Omit<Entitlement, 'rewards'> {
  readonly contractId: string;
  readonly rewards: readonly {
    readonly period: Period;
    readonly owed: Amounts;
    readonly explanation: RewardExplanation;
  }[];
}

export function pin(contractId: string, entitlement: Entitlement<ExplainedReward>): PinnedEntitlement {
  const rewards = entitlement.rewards.map(({ reward: { period, explain }, owed }) => ({
    period,
    owed,
    explanation: explain(),
  }));
  return { contractId, ...entitlement, rewards };
}

/** What is owed stays as it was pinned. What is posted is the newest, so that nothing is posted twice. */
export function unpin(pinned: PinnedEntitlement, newest: readonly EarnedReward[]): Entitlement<ExplainedReward> {
  const rewards = pinned.rewards.map(({ period, owed, explanation }) => {
    const posted = newest.find((reward) => reward.period === period)?.posted;
    return {
      owed,
      reward: { period, explain: (): RewardExplanation => explanation, posted, earned: owed, events: [] },
    };
  });
  return { ...pinned, rewards };
}
