import type { Amounts, MoneyNotice } from '#contracts';
import {
  type Achievements,
  type CorrectionCause,
  dateOf,
  Decimal,
  type IsoDate,
  lastDayToObject,
  periodBonuses,
  qualifiesOn,
  type StatementKind,
} from '#domain';
import type { StatementPeriod } from '../closes/periods';
import type { ContractBook } from '../ledger/contract-book';
import { addAmounts, isMoney, NOTHING, unposted } from '../rewards/amounts';
import type { KnownReward } from '../rewards/rewards';
import { BonusCase, type Grounds } from './bonus-case';
import type { NewestStatements, StatementKey, StoredStatement } from './statements';

/** One contract's rewards in one statement period: what is owed by the newest facts, against what is posted. */
export class RewardCase {
  /** Its newest statement, unless that is preliminary. */
  readonly settled: StoredStatement | undefined;
  readonly bonuses: BonusCase;
  private readonly testedOn: IsoDate | null;
  private readonly isForfeited: boolean;
  private readonly newest: StoredStatement | undefined;

  constructor(
    private readonly period: StatementPeriod,
    private readonly book: ContractBook,
    private readonly rewards: readonly KnownReward[],
    statements: NewestStatements,
  ) {
    const newest = (this.newest = statements.get(period.name, book.contract.id));
    this.settled = newest?.kind === 'preliminary' ? undefined : newest;
    // Always as of the first grant: leaving afterwards costs nothing, but a back-dated end before it does.
    this.testedOn = this.settled?.testedOn ?? (period.program.closing.needsMembership ? book.today : null);
    const involvement = book.involvementIn({ programId: period.program.id });
    const qualifies = this.testedOn === null || qualifiesOn(involvement, book.contract, this.testedOn);
    this.isForfeited = !qualifies && rewards.some(({ earned }) => isMoney(earned));

    const others = statements.of(book.contract.id).filter((each) => each !== newest && each.kind !== 'preliminary');
    this.bonuses = new BonusCase(
      period,
      book,
      periodBonuses(period.program.bonuses, achievementsOf(period, rewards, qualifies), others),
    );
  }

  get key(): StatementKey & { supplyPoint: string } {
    const { id: contractId, supplyPoint } = this.book.contract;
    return { programId: this.period.program.id, contractId, period: this.period.name, supplyPoint };
  }

  get owed(): Amounts {
    return addAmounts(this.rewards.map((reward) => this.owedFor(reward)));
  }

  /** One for each reward that is not posted as it is owed. */
  get differences(): (Amounts & { reward: KnownReward })[] {
    return this.rewards.flatMap((reward) => {
      const difference = unposted(this.owedFor(reward), reward.posted);
      return difference === undefined ? [] : [{ reward, ...difference }];
    });
  }

  postDifferences({ causes, reason, closeId }: Grounds): void {
    const { program, name } = this.period;
    for (const { kwh, amount, tax, reward } of this.differences) {
      this.book.postWithNotes(
        {
          programId: program.id,
          kind: 'reward',
          subject: reward.period,
          period: name,
          amount: new Decimal(amount),
          tax: new Decimal(tax),
          payment: program.payment,
          billId: null,
          causes,
          reason,
        },
        { kwh, explanation: reward.explanation, closeId },
      );
    }
  }

  state(kind: StatementKind, causes: readonly CorrectionCause[], issuedAt: Date): StoredStatement {
    const { reward: rules, closing } = this.period.program;
    const rewards = this.rewards.map((reward) => ({ period: reward.period, ...this.owedFor(reward) }));
    const isPreliminary = kind === 'preliminary';
    return {
      kind,
      ...this.key,
      revision: (this.newest?.revision ?? 0) + 1,
      ...addAmounts(rewards),
      unit: rules.unit,
      isForfeited: this.isForfeited,
      testedOn: isPreliminary ? null : this.testedOn,
      rewards,
      bonuses: this.bonuses.lines.filter(({ count, amount }) => count > 0 || amount !== '0'),
      causes,
      issuedAt,
      objectionsThrough: isPreliminary ? null : lastDayToObject(closing, dateOf(issuedAt)),
    };
  }

  /** A statement of nothing is sent only where the member could object to it, or had reason to expect more. */
  noticesOf(statement: StoredStatement): MoneyNotice[] {
    const { kind, kwh, amount, tax, isForfeited, objectionsThrough: on } = statement;
    const isNews =
      this.period.program.closing.objectionDays > 0 ||
      (kind === 'restated'
        ? amount !== this.settled?.amount || this.bonuses.hasDifferences
        : isMoney(statement) || isForfeited || this.newest !== undefined);
    return isNews ? [{ kind: 'statement', ...this.key, stage: kind, kwh, amount, tax, isForfeited, on }] : [];
  }

  private owedFor({ earned }: KnownReward): Amounts {
    return this.isForfeited ? NOTHING : earned;
  }
}

function achievementsOf(period: StatementPeriod, rewards: readonly KnownReward[], qualifies: boolean): Achievements {
  const events = qualifies ? rewards.flatMap((reward) => reward.events) : [];
  return {
    rewards: rewards.map((reward) => ({ period: reward.period, kwh: qualifies ? reward.earned.kwh : '0' })),
    events: events.map(({ event, status, energy }) => ({
      bonuses: period.termsOf(event).bonuses,
      isAccepted: status !== 'not-accepted',
      energy,
    })),
  };
}
