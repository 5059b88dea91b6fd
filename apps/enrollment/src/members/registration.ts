import { isDeepStrictEqual } from 'node:util';
import { historyLine, type MemberInput, type Registration } from '#contracts';
import {
  type Candidate,
  ConflictError,
  InputError,
  isEmptySpan,
  newParticipation,
  type Participation,
  stateOn,
  unmetRules,
} from '#domain';
import type { Phrase } from '#i18n';
import { addCounts, type Placed, refuseIfAny, refuseIfDifferent, repeatedKeys, takeEach } from '#service-kit';
import { loadAccountsById } from '../contracts/accounts';
import { phrase as contractPhrase } from '../contracts/phrases';
import type { Edit } from '../edits';
import { loadCandidates } from './candidates';
import { type Membership, newestOf } from './membership';
import { loadMemberships } from './memberships.store';
import { phrase } from './phrases';
import { type MembershipChange, saveMemberships } from './save-memberships';

type WayIn = 'registered' | 'imported';
type Member = Pick<MemberInput, 'contractId' | 'startsOn' | 'endsOn'> & Partial<MemberInput>;

/** Takes in members whom somebody else has accepted. An import adds to what is on record, and never changes it. */
export async function register(
  edit: Edit,
  programId: string,
  members: readonly Placed<Member>[],
  wayIn: WayIn,
  reason: string | Phrase | null,
): Promise<Registration> {
  const { tx, today } = edit;
  refuseIfAny(
    'invalid-input',
    repeatedKeys(members, ({ contractId }) => contractId),
  );
  const ids = members.map(({ value }) => value.contractId);
  const accounts = await loadAccountsById(tx, ids);
  const accountsById = new Map(accounts.map((account) => [account.contract.id, account]));
  const candidateOf = await loadCandidates(edit, accounts);
  const memberships = await loadMemberships(tx, programId, ids);
  const why = historyLine('join', reason);
  const waivedRules: Record<string, number> = {};

  const changes = takeEach(members, (value): MembershipChange => {
    const account = accountsById.get(value.contractId);
    if (account === undefined) {
      throw new InputError(contractPhrase('contract-not-registered', { contractId: value.contractId }));
    }
    if (isEmptySpan(value)) throw new InputError(contractPhrase('span-is-empty'));

    const held = memberships.get(value.contractId);
    const change = { programId, account, held, why };
    const participation = participationOf(candidateOf(programId, account, today, held), value, wayIn);
    for (const rule of participation.waivedRules) waivedRules[rule] = (waivedRules[rule] ?? 0) + 1;
    if (held === undefined) return { participations: [participation], ...change };

    if (wayIn === 'imported' && account.contract.startsOn !== null) {
      assertSameImport(held, value);
      return { ...change, participations: held.participations };
    }
    if (isRepeat(held, participation)) return { ...change, participations: held.participations };
    return { ...change, participations: [replace(held, participation)] };
  });
  await edit.repairAt(accounts.map(({ contract }) => contract.supplyPoint));
  return { ...(await saveMemberships(edit, changes)), waivedRules };
}

export function addRegistrations(parts: readonly Registration[]): Registration {
  const waivedRules: Record<string, number> = {};
  for (const [rule, count] of parts.flatMap((part) => Object.entries(part.waivedRules))) {
    waivedRules[rule] = (waivedRules[rule] ?? 0) + count;
  }
  return { ...addCounts(...parts), waivedRules };
}

function participationOf(candidate: Candidate, member: Member, wayIn: WayIn): Participation {
  const { program, programVersion, account } = candidate;
  const { startsOn, endsOn, applicantId = null, emails = [], language = null } = member;
  const { customerId } = stateOn(account.contract, startsOn);
  const participation = newParticipation({
    wayIn,
    programVersion,
    joinedOn: startsOn,
    startsOn,
    addresses: [{ from: startsOn, customerId, applicantId, emails, language }],
    leaving: endsOn === null ? null : { on: endsOn, cause: 'withdrawal' },
  });
  // History is taken as it comes. A live member still waits for what refuses nobody, such as a first app login.
  const conditions = program.membership.conditions.filter(({ refuses }) => refuses || wayIn === 'imported');
  return { ...participation, waivedRules: unmetRules(conditions, { participation, ...candidate }, startsOn) };
}

function assertSameImport(held: Membership, { contractId, startsOn, endsOn }: Member): void {
  const first = held.participations[0];
  if (first.wayIn !== 'imported') return;
  const dates = { startsOn: first.startsOn, endsOn: first.leaving?.on ?? null };
  refuseIfDifferent(dates, { startsOn, endsOn }, phrase('named-membership', { contractId }), '');
}

/** Sent again, a registration undoes nothing that has happened since, a leaving included. */
function isRepeat(
  { participations: [first] }: Membership,
  { wayIn, startsOn, addresses, leaving }: Participation,
): boolean {
  return (
    isDeepStrictEqual([first.wayIn, first.startsOn, first.addresses[0]], [wayIn, startsOn, addresses[0]]) &&
    (leaving === null || leaving.on === first.leaving?.on)
  );
}

/** A registration can be corrected, but not once anything has happened here that the correction would wipe out. */
function replace(held: Membership, participation: Participation): Participation {
  const { wayIn, addresses, lostAddresses, suspensions, withdrawnConsents, waivedRules, leaving } = newestOf(held);
  const isUntouched =
    (wayIn === 'registered' || wayIn === 'imported') &&
    held.participations.length === 1 &&
    addresses.length === 1 &&
    [lostAddresses, suspensions, withdrawnConsents].every(({ length }) => length === 0) &&
    (wayIn === 'imported' || leaving === null || leaving.on === participation.leaving?.on);
  if (isUntouched) {
    return { ...participation, waivedRules: [...new Set([...waivedRules, ...participation.waivedRules])] };
  }
  throw new ConflictError(phrase('membership-has-history', { contractId: held.contractId }));
}
