import { STATUS_CODES } from 'node:http';
import { PROBLEM_STATUSES, type ProblemDocument, type ProblemKind, problemTypeOf } from '#contracts';
import { type BrokenRule, describeFaults, type Fault } from '#domain';

const MOST_FAULTS_IN_DETAIL = 3;
const MOST_FAULTS_LISTED = 100;

/** A refusal, as the caller will read it. */
export class Problem extends Error {
  readonly status: number;

  constructor(
    private readonly kind: ProblemKind,
    detail: string,
    readonly faults?: readonly Fault[],
  ) {
    super(detail);
    this.status = PROBLEM_STATUSES[kind];
  }

  static of(kind: ProblemKind, faults: readonly Fault[]): Problem {
    const more = faults.length - MOST_FAULTS_IN_DETAIL;
    const detail = describeFaults(faults.slice(0, MOST_FAULTS_IN_DETAIL)) + (more > 0 ? `; and ${more} more` : '');
    return new Problem(kind, detail, faults.slice(0, MOST_FAULTS_LISTED));
  }

  toDocument(): ProblemDocument {
    const { kind, status, message, faults } = this;
    return {
      type: problemTypeOf(kind),
      title: STATUS_CODES[status] ?? kind,
      status,
      detail: message,
      errors: faults?.slice(),
    };
  }
}

export function refuseIfAny(kind: ProblemKind, faults: readonly Fault[]): void {
  if (faults.length > 0) throw Problem.of(kind, faults);
}

export function refuseBrokenRules(broken: readonly BrokenRule[]): void {
  refuseIfAny(
    'broken-rules',
    broken.map(({ rule, strength, reason }) => ({
      place: `rule ${rule}`,
      reason: strength === 'hard' ? reason : `${reason} (it can be overridden)`,
    })),
  );
}

/** `value`, or the refusal that there is no `what`. */
export function found<Value>(value: Value | null | undefined, what: string): Value {
  if (value === null || value === undefined) throw new Problem('not-found', `there is no ${what}`);
  return value;
}
