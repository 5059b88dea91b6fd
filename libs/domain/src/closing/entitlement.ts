import { type AchievedEvent, type BonusLine, periodBonuses } from '../bonuses/period-bonuses';
import type { Book } from '../ledger/book';
import { qualifiesOn } from '../ledger/circumstances';
import type { Program } from '../program/program';
import type { Period } from '../reward/period';
import type { IsoDate } from '../time/dates';
import { addAmounts, type Amounts, isMoney, NOTHING } from './amounts';
import type { StatementContent } from './statement';

/** One reward, as the newest measurements give it and as the ledger has it. */
export interface EarnedReward {
  readonly period: Period;
  readonly earned: Amounts;
  readonly posted: Amounts | undefined;
  /** In order of time. */
  readonly events: readonly AchievedEvent[];
}

/** All that decides what one contract is owed for one statement period. */
export interface RewardCase<Reward extends EarnedReward = EarnedReward> {
  readonly program: Program;
  readonly period: Period;
  /** Only read. */
  readonly book: Book;
  readonly rewards: readonly Reward[];
  /** The contract's newest of this period, and of each other one where a bonus spans periods. */
  readonly statements: readonly StatementContent[];
}

/** What a contract is owed for a period by the newest facts, whatever has been posted. */
export interface Entitlement<Reward extends EarnedReward = EarnedReward> {
  /** The day as of which the conditions on a grant are tested, where the program has any. */
  readonly testedOn: IsoDate | null;
  /** It earned money, and loses it because it no longer took part on that day. */
  readonly isForfeited: boolean;
  readonly rewards: readonly { readonly reward: Reward; readonly owed: Amounts }[];
  readonly bonuses: readonly BonusLine[];
}

export function entitlementOf<Reward extends EarnedReward>(rewardCase: RewardCase<Reward>): Entitlement<Reward> {
  const { program, book, rewards } = rewardCase;
  // Always as of the first grant: leaving afterwards costs nothing, but a back-dated end before it does.
  const testedOn = settledStatementOf(rewardCase)?.testedOn ?? (program.closing.needsMembership ? book.today : null);
  const involvement = book.involvementIn({ programId: program.id });
  const qualifies = testedOn === null || qualifiesOn(involvement, book.circumstances.supply, testedOn);
  const isForfeited = !qualifies && rewards.some(({ earned }) => isMoney(earned));

  return {
    testedOn,
    isForfeited,
    rewards: rewards.map((reward) => ({ reward, owed: isForfeited ? NOTHING : reward.earned })),
    bonuses: bonusesOf(rewardCase, qualifies),
  };
}

/** Its rewards and its bonuses together. */
export function totalOwed({ rewards, bonuses }: Entitlement): Amounts {
  return addAmounts([...rewards.map(({ owed }) => owed), ...bonuses.map(({ amount }) => ({ ...NOTHING, amount }))]);
}

export function newestStatementOf({ period, statements }: RewardCase): StatementContent | undefined {
  return statements.find((statement) => statement.period === period);
}

/** The newest statement, unless that is preliminary. */
export function settledStatementOf(rewardCase: RewardCase): StatementContent | undefined {
  const newest = newestStatementOf(rewardCase);
  return newest?.kind === 'preliminary' ? undefined : newest;
}

/** One who does not qualify has achieved nothing. */
function bonusesOf({ program, period, rewards, statements }: RewardCase, qualifies: boolean): BonusLine[] {
  const achieved = {
    rewards: rewards.map((reward) => ({ period: reward.period, kwh: qualifies ? reward.earned.kwh : '0' })),
    events: qualifies ? rewards.flatMap(({ events }) => events) : [],
  };
  const others = statements.filter((other) => other.period !== period && other.kind !== 'preliminary');
  return periodBonuses(program.bonuses, achieved, others);
}
