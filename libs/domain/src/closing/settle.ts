import { Decimal } from '../numbers/rounding';
import { dateOf } from '../time/dates';
import { addAmounts, type Amounts, isMoney } from './amounts';
import { applyCutOff, type Occasion } from './cut-off';
import {
  type EarnedReward,
  type Entitlement,
  entitlementOf,
  newestStatementOf,
  type RewardCase,
  settledStatementOf,
  totalOwed,
} from './entitlement';
import { addUpPostings, type Posting, postingsFor } from './postings';
import { type ApprovalLimit, needsSecondApprover } from './second-approver';
import { lastDayToObject, type StatementContent, type StatementKind } from './statement';

interface Situation {
  readonly occasion: Occasion;
  /** Late readings could still give the contract a result that it lacks. */
  readonly lacksReadings: boolean;
  readonly hasDeadlinePassed: boolean;
}

interface Moment extends Situation {
  readonly now: Date;
  /** Set where the program has one. A correction beyond it is left as a difference, which takes two people to pay. */
  readonly approvalLimit?: ApprovalLimit;
}

/** What `settle` would come to. */
export interface Prospect<Reward extends EarnedReward = EarnedReward> {
  readonly entitlement: Entitlement<Reward>;
  readonly owed: Amounts;
  /** What is owed, less what is posted. */
  readonly unposted: Amounts;
  /** Whether the occasion posts that. */
  readonly isDue: boolean;
  /** It is left until its readings come, or until the deadline. */
  readonly isDeferred: boolean;
}

/** A statement to issue, with the credits that go with it. A preliminary one has none. */
export interface Issue<Reward extends EarnedReward = EarnedReward> {
  readonly verdict: 'issue';
  readonly statement: StatementContent;
  /** Whether the member is told of the statement. */
  readonly isNews: boolean;
  readonly postings: readonly Posting<Reward>[];
  /** What the postings add in bonuses, if that is anything. The member is told of it too. */
  readonly addedBonus: string | null;
}

type SettlingOutcome<Reward extends EarnedReward = EarnedReward> =
  | { readonly verdict: 'nothing' }
  /** The money stays as it is. `difference` is what it would have moved, if anything. */
  | { readonly verdict: 'too-late'; readonly difference: Amounts | null }
  | Issue<Reward>;

export function prospectOf<Reward extends EarnedReward>(
  rewardCase: RewardCase<Reward>,
  situation: Situation,
): Prospect<Reward> {
  const entitlement = entitlementOf(rewardCase);
  const isSettled = settledStatementOf(rewardCase) !== undefined;
  const verdict = applyCutOff(rewardCase.program, situation.occasion, { isSettled, ...situation });
  return {
    entitlement,
    owed: totalOwed(entitlement),
    unposted: addUpPostings(postingsFor(rewardCase, entitlement)),
    isDue: verdict === 'settle',
    isDeferred: verdict === 'nothing' && !isSettled,
  };
}

/** What a close, a correction or a restatement does for one contract and period. One that was confirmed brings its entitlement. */
export function settle<Reward extends EarnedReward>(
  rewardCase: RewardCase<Reward>,
  moment: Moment,
  entitlement: Entitlement<Reward> = entitlementOf(rewardCase),
): SettlingOutcome<Reward> {
  const { occasion, now, lacksReadings, hasDeadlinePassed } = moment;
  const isSettled = settledStatementOf(rewardCase) !== undefined;
  const postings = postingsFor(rewardCase, entitlement);

  switch (applyCutOff(rewardCase.program, occasion, { isSettled, lacksReadings, hasDeadlinePassed })) {
    case 'nothing':
      return { verdict: 'nothing' };
    case 'state-preliminary':
      return issue(rewardCase, statementOf(rewardCase, entitlement, 'preliminary', now), []);
    case 'too-late': {
      const difference = addUpPostings(postings);
      return { verdict: 'too-late', difference: isMoney(difference) ? difference : null };
    }
    case 'settle':
      if (occasion === 'correction' && isSettled && postings.length === 0) return { verdict: 'nothing' };
      if (awaitsApproval(moment, entitlement, postings)) {
        return { verdict: 'too-late', difference: addUpPostings(postings) };
      }
      return issue(rewardCase, statementOf(rewardCase, entitlement, isSettled ? 'restated' : 'final', now), postings);
  }
}

/** A site that waited for its readings was in no confirmed total, so its first statement is held to the limit too. */
function awaitsApproval({ approvalLimit }: Moment, entitlement: Entitlement, postings: readonly Posting[]): boolean {
  if (approvalLimit === undefined) return false;
  return needsSecondApprover(approvalLimit, totalOwed(entitlement), addUpPostings(postings));
}

function statementOf(
  rewardCase: RewardCase,
  entitlement: Entitlement,
  kind: StatementKind,
  issuedAt: Date,
): StatementContent {
  const { program, period } = rewardCase;
  const rewards = entitlement.rewards.map(({ reward, owed }) => ({ period: reward.period, ...owed }));
  const isPreliminary = kind === 'preliminary';
  return {
    period,
    kind,
    revision: (newestStatementOf(rewardCase)?.revision ?? 0) + 1,
    ...addAmounts(rewards),
    unit: program.reward.unit,
    isForfeited: entitlement.isForfeited,
    testedOn: isPreliminary ? null : entitlement.testedOn,
    rewards,
    bonuses: entitlement.bonuses.filter(({ count, amount }) => count > 0 || amount !== '0'),
    issuedAt,
    objectionsThrough: isPreliminary ? null : lastDayToObject(program.closing, dateOf(issuedAt)),
  };
}

function issue<Reward extends EarnedReward>(
  rewardCase: RewardCase,
  statement: StatementContent,
  postings: readonly Posting<Reward>[],
): Issue<Reward> {
  const bonuses = postings.filter(({ credit }) => credit.kind === 'bonus');
  const { amount } = addUpPostings(bonuses);
  return {
    verdict: 'issue',
    statement,
    isNews: isNews(rewardCase, statement, bonuses.length > 0),
    postings,
    addedBonus: new Decimal(amount).greaterThan(0) ? amount : null,
  };
}

/** A statement of nothing is sent only where the member could object to it, or had reason to expect more. */
function isNews(rewardCase: RewardCase, statement: StatementContent, haveBonusesChanged: boolean): boolean {
  const before = newestStatementOf(rewardCase);
  if (rewardCase.program.closing.objectionDays > 0) return true;
  if (statement.kind === 'restated') return statement.amount !== before?.amount || haveBonusesChanged;
  return isMoney(statement) || statement.isForfeited || before !== undefined;
}
