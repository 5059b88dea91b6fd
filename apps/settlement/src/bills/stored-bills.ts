import type { BillAnswer } from '#contracts';
import type { BillFacts, FirstIssue } from '#domain';

type Discounts = Pick<BillAnswer, 'discount' | 'lines' | 'notDiscounted' | 'unknownContractId'>;

/** A row of `bills`: one revision. */
export interface StoredBill {
  readonly id: string;
  readonly revision: number;
  readonly status: Exclude<BillAnswer['status'], 'quoted'>;
  readonly contractId: string | null;
  readonly facts: BillFacts | null;
  readonly firstIssue: FirstIssue | null;
  readonly runId: string | null;
  readonly answer: Discounts | null;
  readonly voidReason: string | null;
  readonly receivedAt: Date;
}

const NO_DISCOUNTS: Discounts = { discount: '0', lines: [], notDiscounted: [] };

/** One that no longer stands has no lines, so that nobody can put them on a bill by mistake. */
export function answerOf({ id, revision, contractId, status, answer }: StoredBill): BillAnswer {
  return { id, revision, contractId, status, ...((status === 'committed' ? answer : null) ?? NO_DISCOUNTS) };
}

/** The answer to a revision that has been overtaken, or that comes a second time. */
export function answerToOld(newest: StoredBill, revision: number): BillAnswer {
  const isOvertaken = revision < newest.revision && newest.status !== 'void';
  return answerOf({ ...newest, revision, status: isOvertaken ? 'superseded' : newest.status });
}
