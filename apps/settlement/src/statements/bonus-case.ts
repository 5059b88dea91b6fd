import type { MoneyNotice } from '#contracts';
import { type BonusLine, Decimal, type NewCredit, ZERO } from '#domain';
import type { StatementPeriod } from '../closes/periods';
import type { ContractBook } from '../ledger/contract-book';

/** What the subject of such a credit begins with. */
export const PERIOD_BONUS = 'period-bonus';

/** Why a difference is posted. */
export type Grounds = Pick<NewCredit, 'causes' | 'reason'> & { readonly closeId: string | null };

/** The bonuses of one statement, against what is posted. They are paid, held and corrected along with its rewards. */
export class BonusCase {
  /** What is not posted as it is owed, as things stood before this case posted anything. */
  private readonly differences: readonly { id: string; subject: string; amount: Decimal }[];

  constructor(
    private readonly period: StatementPeriod,
    private readonly book: ContractBook,
    readonly lines: readonly BonusLine[],
  ) {
    this.differences = lines
      .map(({ id, amount }) => {
        const subject = `${PERIOD_BONUS} ${id} ${period.name}`;
        return {
          id,
          subject,
          amount: new Decimal(amount).minus(book.earned({ programId: period.program.id, subject })),
        };
      })
      .filter(({ amount }) => !amount.isZero());
  }

  get hasDifferences(): boolean {
    return this.differences.length > 0;
  }

  get owed(): string {
    return Decimal.sum(0, ...this.lines.map(({ amount }) => amount)).toFixed();
  }

  get unposted(): string {
    return Decimal.sum(0, ...this.differences.map(({ amount }) => amount)).toFixed();
  }

  /** Returns the notice of what it adds. */
  postDifferences({ causes, reason, closeId }: Grounds): MoneyNotice[] {
    const { id: programId, payment } = this.period.program;
    for (const { id, subject, amount } of this.differences) {
      const period = amount.isNegative() ? this.periodThatGave(id, subject) : this.period.name;
      const credit = {
        programId,
        kind: 'bonus',
        subject,
        period,
        amount,
        tax: ZERO,
        payment,
        billId: null,
        causes,
        reason,
      } as const;
      this.book.postWithNotes(credit, { kwh: '0', explanation: null, closeId });
    }
    const { id: contractId, supplyPoint } = this.book.contract;
    const notice = { kind: 'bonus', programId, contractId, supplyPoint, amount: this.unposted } as const;
    return new Decimal(notice.amount).greaterThan(0)
      ? [{ ...notice, isFreeBill: false, isByTransfer: payment.method === 'transfer' }]
      : [];
  }

  /** What is taken back must meet the credit that gave it, which may have lapsed, and may be another statement's. */
  private periodThatGave(bonusId: string, subject: string): string {
    const programId = this.period.program.id;
    if (this.book.earned({ programId, subject }).greaterThan(0)) return this.period.name;
    const giver = this.book.credits.findLast(
      (credit) =>
        credit.programId === programId &&
        credit.subject.startsWith(`${PERIOD_BONUS} ${bonusId} `) &&
        credit.amount.isPositive(),
    );
    return giver?.period ?? this.period.name;
  }
}
