import type { ChangeCounts, HistoryLine } from '#contracts';
import { type Account, standingOf, stateOn } from '#domain';
import { revise } from '#service-kit';
import { announceAddressees } from '../addressees/announce-addressees';
import type { Edit } from '../edits';
import type { Membership, Participations } from './membership';
import { membershipMessages } from './membership-messages';
import { writeMemberships } from './memberships.store';

export interface MembershipChange {
  readonly programId: string;
  readonly account: Account;
  readonly held: Membership | undefined;
  readonly participations: Participations;
  readonly why: HistoryLine;
}

/** Derives each membership anew. One that comes out otherwise is stored, entered in its history and announced. */
export async function saveMemberships(edit: Edit, wanted: readonly MembershipChange[]): Promise<ChangeCounts> {
  const { tx, catalog } = edit;
  const keyOf = (programId: string, contractId: string): string => `${programId} ${contractId}`;
  const sources = new Map(wanted.map((change) => [keyOf(change.programId, change.account.contract.id), change]));
  const sourceOf = ({ programId, contractId }: Omit<Membership, 'revision'>): MembershipChange =>
    sources.get(keyOf(programId, contractId)) as MembershipChange;

  const derived = wanted.map(({ programId, account, participations }) => ({
    programId,
    contractId: account.contract.id,
    supplyPoint: account.contract.supplyPoint,
    participations,
    standing: standingOf(participations, account, (version) => catalog.version(programId, version).document),
  }));
  const { changes, counts } = revise(derived, (membership) => sourceOf(membership).held);

  await writeMemberships(tx, changes, (membership) => {
    const { spans, end } = membership.standing;
    const { why, account } = sourceOf(membership);
    return {
      entry: Object.assign(edit.entry(why), { spans, end }),
      customerId: stateOn(account.contract, edit.today).customerId,
    };
  });
  await edit.announce(membershipMessages(changes));
  await announceAddressees(edit, derived, (membership) => sourceOf(membership).account);
  return counts;
}
