import { type AchievedEvent, type BonusLine, periodBonuses, renewSpanningBonuses } from '../bonuses/period-bonuses';
import type { Book } from '../ledger/book';
import { qualifiesOn } from '../ledger/circumstances';
import { joined } from '../lists';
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
  /** The day on which it would have been settled, if that has been put off. */
  readonly dueOn?: IsoDate;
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
  const { program, book, rewards, dueOn = book.today } = rewardCase;
  // Always as of the first grant: leaving afterwards costs nothing, but a back-dated end before it does.
  const testedOn = settledStatementOf(rewardCase)?.testedOn ?? (program.closing.needsMembership ? dueOn : null);
  const qualifies = qualifiesIn(rewardCase, testedOn);
  const isForfeited = !qualifies && rewards.some(({ earned }) => isMoney(earned));

  return {
    testedOn,
    isForfeited,
    rewards: rewards.map((reward) => ({ reward, owed: isForfeited ? NOTHING : reward.earned })),
    bonuses: bonusesOf(rewardCase, qualifies),
  };
}

/** While an entitlement was put off, other periods may have been stated, and have given a bonus that spans them. */
export function withBonusesRenewed<Reward extends EarnedReward>(
  rewardCase: RewardCase,
  entitlement: Entitlement<Reward>,
): Entitlement<Reward> {
  if (rewardCase.dueOn === undefined) return entitlement;
  const qualifies = qualifiesIn(rewardCase, entitlement.testedOn);
  const rewards = entitlement.rewards.map(({ reward, owed }) => ({
    period: reward.period,
    kwh: qualifies ? owed.kwh : '0',
  }));
  const ofEvents = rewardCase.rewards.flatMap(({ events }) => events).flatMap(({ bonuses }) => bonuses);
  const rules = [...rewardCase.program.bonuses, ...ofEvents];
  return {
    ...entitlement,
    bonuses: renewSpanningBonuses(rules, entitlement.bonuses, { rewards }, otherStatementsOf(rewardCase)),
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
function bonusesOf(rewardCase: RewardCase, qualifies: boolean): BonusLine[] {
  const { program, rewards } = rewardCase;
  const achieved = {
    rewards: rewards.map((reward) => ({ period: reward.period, kwh: qualifies ? reward.earned.kwh : '0' })),
    events: qualifies ? joined(rewards.map(({ events }) => events)) : [],
  };
  return periodBonuses(program.bonuses, achieved, otherStatementsOf(rewardCase));
}

function qualifiesIn({ program, book }: RewardCase, testedOn: IsoDate | null): boolean {
  const involvement = book.involvementIn({ programId: program.id });
  return testedOn === null || qualifiesOn(involvement, book.circumstances.supply, testedOn);
}

function otherStatementsOf({ period, statements }: RewardCase): StatementContent[] {
  return statements.filter((other) => other.period !== period && other.kind !== 'preliminary');
}
