import type { Amounts, MoneyNotice } from '#contracts';
import {
  type CorrectionCause,
  dateOf,
  Decimal,
  type IsoDate,
  lastDayToObject,
  qualifiesOn,
  type StatementKind,
} from '#domain';
import type { StatementPeriod } from '../closes/periods';
import type { ContractBook } from '../ledger/contract-book';
import { addAmounts, isMoney, NOTHING, unposted } from '../rewards/amounts';
import type { KnownReward } from '../rewards/rewards';
import type { StatementKey, StoredStatement } from './statements';

/** One contract's rewards in one statement period: what is owed by the newest facts, against what is posted. */
export class RewardCase {
  /** Its newest statement, unless that is preliminary. */
  readonly settled: StoredStatement | undefined;
  private readonly testedOn: IsoDate | null;
  private readonly isForfeited: boolean;

  constructor(
    private readonly period: StatementPeriod,
    private readonly book: ContractBook,
    private readonly rewards: readonly KnownReward[],
    private readonly newest: StoredStatement | undefined,
  ) {
    this.settled = newest?.kind === 'preliminary' ? undefined : newest;
    // Always as of the first grant: leaving afterwards costs nothing, but a back-dated end before it does.
    this.testedOn = this.settled?.testedOn ?? (period.program.closing.needsMembership ? book.today : null);
    const involvement = book.involvementIn({ programId: period.program.id });
    this.isForfeited =
      this.testedOn !== null &&
      !qualifiesOn(involvement, book.contract, this.testedOn) &&
      rewards.some(({ earned }) => isMoney(earned));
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

  postDifferences(grounds: {
    causes: readonly CorrectionCause[];
    reason: string | null;
    closeId: string | null;
  }): void {
    const { program, name } = this.period;
    const { causes, reason, closeId } = grounds;
    for (const { kwh, amount, tax, reward } of this.differences) {
      this.book.postReward(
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
        ? amount !== this.settled?.amount
        : isMoney(statement) || isForfeited || this.newest !== undefined);
    return isNews ? [{ kind: 'statement', ...this.key, stage: kind, kwh, amount, tax, isForfeited, on }] : [];
  }

  private owedFor({ earned }: KnownReward): Amounts {
    return this.isForfeited ? NOTHING : earned;
  }
}
