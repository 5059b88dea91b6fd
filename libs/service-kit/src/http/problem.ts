import { PROBLEM_STATUSES, type ProblemKind } from '#contracts';
import { type BrokenRule, describeFaults, type Fault, type Place } from '#domain';
import { joinWordings, type Phrase, storedSentence } from '#i18n';
import { Failure } from '#runtime';
import { phrase } from './phrases';

const MOST_FAULTS_IN_SUMMARY = 3;
const OVERRIDABLE = { en: ' (it can be overridden)', ja: '（理由を添えて例外にできます）' };

/** A refusal or a failure, for the caller to read. Its `reason` sums up its faults. */
export class Problem extends Failure {
  readonly status: number;
  readonly faults: readonly [Fault, ...Fault[]];

  constructor(
    readonly kind: ProblemKind,
    reason: Phrase,
    place: Place = '',
    moreFaults: readonly Fault[] = [],
  ) {
    const faults = [{ place, reason }, ...moreFaults] as const;
    super(summaryOf(faults));
    this.status = PROBLEM_STATUSES[kind];
    this.faults = faults;
  }
}

/** Under the code and values of the first. */
function summaryOf(faults: Problem['faults']): Phrase {
  const more = faults.length - MOST_FAULTS_IN_SUMMARY;
  const rest = more > 0 ? { en: `; and ${more} more`, ja: `。ほか${more}件` } : '';
  return { ...faults[0].reason, ...joinWordings([describeFaults(faults.slice(0, MOST_FAULTS_IN_SUMMARY)), rest], '') };
}

export function refuseIfAny(kind: ProblemKind, [first, ...more]: readonly Fault[]): void {
  if (first !== undefined) throw new Problem(kind, first.reason, first.place, more);
}

export function refuseBrokenRules(broken: readonly BrokenRule[]): void {
  refuseIfAny('broken-rules', broken.map(toFault));
}

/** The rule's name joins the values, since an override must give it. */
function toFault({ rule, strength, reason, reasonPhrase = storedSentence(reason) }: BrokenRule): Fault {
  const wording = joinWordings(strength === 'hard' ? [reasonPhrase] : [reasonPhrase, OVERRIDABLE], '');
  return {
    place: phrase('rule', { rule }),
    reason: { code: reasonPhrase.code, values: { ...reasonPhrase.values, rule }, ...wording },
  };
}

/** `value`, or a refusal that says what is missing. In a loop, give a function: wording one takes microseconds. */
export function found<Value>(value: Value | null | undefined, missing: Phrase | (() => Phrase)): Value {
  if (value !== null && value !== undefined) return value;
  throw new Problem('not-found', typeof missing === 'function' ? missing() : missing);
}
