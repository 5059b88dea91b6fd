import type { Language } from '#i18n';
import { stateOn, supplyOf } from '../contracts/contract';
import type { ProgramDocument } from '../program/program';
import { brokenEndRules, type Schedule } from '../program/schedule';
import { type BrokenRule, brokenRule, hardRule } from '../program/strength';
import { type IsoDate, latestOf, sortedDates } from '../time/dates';
import { brokenAddressRules, chooseAddresses, effectiveDate } from './addresses';
import { type Background, unmetConditions } from './conditions';
import { type Account, newParticipation, type Participation, turningDatesOf } from './participation';
import { phrase } from './phrases';

export interface Application {
  readonly appliedOn: IsoDate;
  readonly applicantId: string | null;
  readonly acceptsTerms: boolean;
  readonly emails: readonly string[];
  readonly language: Language | null;
}

/** A contract at a program's door. */
export interface Candidate {
  readonly program: ProgramDocument;
  readonly programVersion: number;
  readonly schedule: Schedule;
  readonly account: Account;
  readonly background: Background;
}

const EXPELLED = brokenRule('not-expelled', 'in-principle', phrase('customer-was-expelled'));

/** Every reason to refuse an application, not just the first, by the facts of the day on which it is decided. */
export function refusalReasons(
  candidate: Candidate,
  application: Application,
  testedOn: IsoDate = application.appliedOn,
): BrokenRule[] {
  const { membership } = candidate.program;
  const { appliedOn, acceptsTerms, applicantId, emails } = application;
  const holderOn = (date: IsoDate): string => stateOn(candidate.account.contract, date).customerId;
  const lacksApplicant = membership.addresses.areForApplicantOnly && applicantId === null;
  return [
    ...(acceptsTerms ? [] : [hardRule('terms', phrase('terms-not-accepted'))]),
    ...(lacksApplicant ? [hardRule('applicant', phrase('applicant-not-named'))] : []),
    ...(holderOn(appliedOn) === holderOn(testedOn) ? [] : [hardRule('same-holder', phrase('applicant-passed-on'))]),
    ...brokenWindowRules(candidate.program, appliedOn),
    ...brokenAddressRules(membership, emails),
    ...obstaclesTo(candidate, participationFrom(candidate, application, appliedOn), testedOn),
    ...brokenSinceTheStart(candidate, testedOn),
  ].filter(({ rule }, index, reasons) => reasons.findIndex((other) => other.rule === rule) === index);
}

function brokenWindowRules({ membership: { applications } }: ProgramDocument, appliedOn: IsoDate): BrokenRule[] {
  if (applications === undefined) return [];
  const { from, through, strength } = applications;
  if (from <= appliedOn && appliedOn <= through) return [];
  return [brokenRule('application-window', strength, phrase('applied-outside-window', { from, through, appliedOn }))];
}

/** Where joining is automatic, applying is no way round a condition that ended, or would have ended, the membership. */
function brokenSinceTheStart(candidate: Candidate, testedOn: IsoDate): BrokenRule[] {
  const { program, programVersion, account, background } = candidate;
  const start = presumedStart(program, account);
  if (program.membership.joining !== 'automatic' || start === undefined) return [];

  const participation = background.earlier ?? newParticipation({ wayIn: 'automatic', programVersion, ...start });
  const conditions = program.membership.conditions.filter(({ later }) => later === 'ends');
  return sortedDates([start.startsOn, ...turningDatesOf(participation, account)])
    .filter((date) => date >= start.startsOn && date <= testedOn)
    .flatMap((date) => unmetConditions(conditions, { ...candidate, participation }, date));
}

/** The participation that an application leads to, if it is accepted on `acceptedOn`. */
export function participationFrom(candidate: Candidate, application: Application, acceptedOn: IsoDate): Participation {
  const { program, programVersion, account } = candidate;
  const { appliedOn, applicantId, emails, language } = application;
  const { startsOn } = program.membership;
  const { customerId } = stateOn(account.contract, appliedOn);
  const participation = newParticipation({
    wayIn: 'application',
    programVersion,
    joinedOn: appliedOn,
    startsOn: latestOf(effectiveDate(startsOn, startsOn === 'at-once' ? acceptedOn : appliedOn), program.runs.from),
    lostAddresses: candidate.background.earlier?.lostAddresses ?? [],
  });
  return chooseAddresses(participation, { from: appliedOn, customerId, applicantId, emails, language });
}

/** The participation of a contract that is a member without applying, if it is one. */
export function presumedParticipation(candidate: Candidate): Participation | undefined {
  const { program, programVersion, account } = candidate;
  const dates = presumedStart(program, account);
  if (dates === undefined) return undefined;
  const { startsOn } = dates;
  const start = { programVersion, ...dates };

  if (isCarriedOver(program, account, startsOn)) {
    return closedDoors(candidate, startsOn).length === 0
      ? newParticipation({ wayIn: 'carried-over', ...start })
      : undefined;
  }
  if (program.membership.joining !== 'automatic') return undefined;
  const participation = newParticipation({ wayIn: 'automatic', ...start });
  return obstaclesTo(candidate, participation, startsOn).length === 0 ? participation : undefined;
}

/** Undefined for an import's stand-in, which has no start and is nobody's contract. */
export function presumedStart(
  { runs }: ProgramDocument,
  { contract }: Account,
): Pick<Participation, 'joinedOn' | 'startsOn'> | undefined {
  if (contract.startsOn === null) return undefined;
  const startsOn = latestOf(contract.startsOn, runs.from);
  return { joinedOn: startsOn, startsOn };
}

function obstaclesTo(candidate: Candidate, participation: Participation, date: IsoDate): BrokenRule[] {
  const conditions = candidate.program.membership.conditions.filter(({ refuses }) => refuses);
  // The terms count a contract's remaining months from the application, however long the decision takes.
  const unmet = conditions.flatMap((condition) =>
    unmetConditions(
      [condition],
      { ...candidate, participation },
      condition.rule === 'contract-lasts' ? participation.joinedOn : date,
    ),
  );
  return [...closedDoors(candidate, date), ...unmet];
}

/** What keeps a contract out of any program. */
function closedDoors({ program, schedule, account, background }: Candidate, date: IsoDate): BrokenRule[] {
  const { startsOn, endsOn } = supplyOf(account.contract);
  const isLive = startsOn !== null && (endsOn === null || endsOn > latestOf(date, startsOn));
  return [
    ...brokenEndRules(program, schedule, date),
    ...(isLive ? [] : [hardRule('live-contract', phrase('contract-supplies-nothing', { date }))]),
    ...(background.wasExpelled ? [EXPELLED] : []),
  ];
}

export function isCarriedOver(program: ProgramDocument, account: Account, date: IsoDate): boolean {
  const { carriedOver } = program.membership;
  const { earlierParticipationOn } = account.contract;
  const customer = account.customers.get(stateOn(account.contract, date).customerId);
  if (carriedOver === null || earlierParticipationOn === null || customer === undefined) return false;
  return earlierParticipationOn <= carriedOver.tookPartBy && carriedOver.kinds.includes(customer.kind);
}
