import { PROBLEM_STATUSES, type ProblemKind } from '#contracts';
import { type BrokenRule, describeFaults, type Fault, type Place } from '#domain';
import { joinWordings, type Phrase, storedSentence } from '#i18n';
import { phrase } from './phrases';

const OVERRIDABLE = { en: ' (it can be overridden)', ja: '（理由を添えて例外にできます）' };

/** A refusal or a failure, for the caller to read. */
export class Problem extends Error {
  readonly status: number;
  readonly faults: readonly [Fault, ...Fault[]];

  constructor(
    readonly kind: ProblemKind,
    reason: Phrase,
    place: Place = '',
    moreFaults: readonly Fault[] = [],
  ) {
    super(describeFaults([{ place, reason }]).en);
    this.status = PROBLEM_STATUSES[kind];
    this.faults = [{ place, reason }, ...moreFaults];
  }
}

export function refuseIfAny(kind: ProblemKind, [first, ...more]: readonly Fault[]): void {
  if (first !== undefined) throw new Problem(kind, first.reason, first.place, more);
}

export function refuseBrokenRules(broken: readonly BrokenRule[]): void {
  refuseIfAny(
    'broken-rules',
    broken.map(({ rule, strength, reason, reasonPhrase = storedSentence(reason) }) => ({
      place: phrase('rule', { rule }),
      reason:
        strength === 'hard' ? reasonPhrase : { ...reasonPhrase, ...joinWordings([reasonPhrase, OVERRIDABLE], '') },
    })),
  );
}

/** `value`, or a refusal that says what is missing. */
export function found<Value>(value: Value | null | undefined, missing: Phrase): Value {
  if (value === null || value === undefined) throw new Problem('not-found', missing);
  return value;
}
