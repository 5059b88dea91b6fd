import { stateOn, supplyOf } from '../contracts/contract';
import type { Language } from '../contracts/customer';
import type { ProgramDocument } from '../program/program';
import { hasEndedBy, type Schedule } from '../program/schedule';
import { type BrokenRule, hardRule } from '../program/strength';
import { type IsoDate, latestOf } from '../time/dates';
import { brokenAddressRules, effectiveDate } from './addresses';
import { type Background, unmetConditions } from './conditions';
import { type Account, newParticipation, type Participation } from './participation';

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

/** Every reason to refuse an application, not just the first. */
export function refusalReasons(candidate: Candidate, application: Application): BrokenRule[] {
  const { membership } = candidate.program;
  const { appliedOn, acceptsTerms, applicantId, emails } = application;
  const lacksApplicant = membership.addresses.areForApplicantOnly && applicantId === null;
  return [
    ...(acceptsTerms ? [] : [hardRule('terms', 'the applicant has not accepted the terms')]),
    ...(lacksApplicant ? [hardRule('applicant', "the application must name the applicant's portal login")] : []),
    ...brokenAddressRules(membership, emails),
    ...obstaclesTo(candidate, participationFrom(candidate, application, appliedOn), appliedOn),
  ];
}

/** The participation that an application leads to, if it is accepted on `acceptedOn`. */
export function participationFrom(candidate: Candidate, application: Application, acceptedOn: IsoDate): Participation {
  const { program, programVersion, account } = candidate;
  const { appliedOn, applicantId, emails, language } = application;
  const { startsOn } = program.membership;
  const { customerId } = stateOn(account.contract, appliedOn);
  return newParticipation({
    wayIn: 'application',
    programVersion,
    joinedOn: appliedOn,
    startsOn: latestOf(effectiveDate(startsOn, startsOn === 'at-once' ? acceptedOn : appliedOn), program.runs.from),
    addresses: [{ from: appliedOn, customerId, applicantId, emails, language }],
  });
}

/** The participation of a contract that is a member without applying, if it is one. */
export function presumedParticipation(candidate: Candidate): Participation | undefined {
  const { program, programVersion, account } = candidate;
  // An import's stand-in has no start, and is nobody's contract.
  if (account.contract.startsOn === null) return undefined;
  const startsOn = latestOf(account.contract.startsOn, program.runs.from);
  const start = { programVersion, joinedOn: startsOn, startsOn };

  if (isCarriedOver(candidate, startsOn)) {
    return closedDoors(candidate, startsOn).length === 0
      ? newParticipation({ wayIn: 'carried-over', ...start })
      : undefined;
  }
  if (program.membership.joining !== 'automatic') return undefined;
  const participation = newParticipation({ wayIn: 'automatic', ...start });
  return obstaclesTo(candidate, participation, startsOn).length === 0 ? participation : undefined;
}

function obstaclesTo(candidate: Candidate, participation: Participation, date: IsoDate): BrokenRule[] {
  const conditions = candidate.program.membership.conditions.filter(({ refuses }) => refuses);
  return [...closedDoors(candidate, date), ...unmetConditions(conditions, { ...candidate, participation }, date)];
}

/** What keeps a contract out of any program. */
function closedDoors({ program, schedule, account }: Candidate, date: IsoDate): BrokenRule[] {
  const { startsOn, endsOn } = supplyOf(account.contract);
  const isLive = startsOn !== null && (endsOn === null || endsOn > latestOf(date, startsOn));
  return [
    ...hasEndedBy(program, schedule, date),
    ...(isLive ? [] : [hardRule('live-contract', `the contract supplies nothing from ${date} on`)]),
  ];
}

function isCarriedOver({ program, account }: Candidate, date: IsoDate): boolean {
  const { carriedOver } = program.membership;
  const { earlierParticipationOn } = account.contract;
  const customer = account.customers.get(stateOn(account.contract, date).customerId);
  if (carriedOver === null || earlierParticipationOn === null || customer === undefined) return false;
  return earlierParticipationOn <= carriedOver.tookPartBy && carriedOver.kinds.includes(customer.kind);
}
