import { groupBy, presumedParticipation, type SupplyContract } from '#domain';
import { loadAccounts } from '../contracts/accounts';
import type { Edit, Why } from '../edits';
import { loadCandidates } from './candidates';
import { loadAllMemberships, type Membership, type MembershipChange, saveMemberships } from './memberships';

/** Brings memberships in line with what is now known of these contracts, and enrolls those who need not apply. */
export async function followContracts(
  edit: Edit,
  contracts: readonly SupplyContract[],
  whyOf: (contractId: string) => Why,
): Promise<void> {
  if (contracts.length === 0) return;
  const { tx, catalog, today } = edit;
  const rows = await loadAllMemberships(
    tx,
    contracts.map(({ id }) => id),
  );
  const held = groupBy(rows, ({ contractId }) => contractId);
  const enrolling = catalog.ids.filter((id) => catalog.stateOf(id).enrollsAutomatically);

  const accounts = await loadAccounts(
    tx,
    enrolling.length > 0 ? contracts : contracts.filter(({ id }) => held.has(id)),
  );
  const candidateOf = await loadCandidates(edit, enrolling.length > 0 ? accounts : []);

  const changes = accounts.flatMap((account): MembershipChange[] => {
    const memberships: readonly Membership[] = held.get(account.contract.id) ?? [];
    const why = whyOf(account.contract.id);
    const joining = enrolling
      .filter((programId) => !memberships.some((membership) => membership.programId === programId))
      .flatMap((programId): MembershipChange[] => {
        const participation = presumedParticipation(candidateOf(programId, account, today));
        if (participation === undefined) return [];
        const joined = { action: 'join', reason: participation.wayIn };
        return [{ programId, account, held: undefined, participations: [participation], why: joined }];
      });
    return [
      ...memberships.map((each) => ({
        programId: each.programId,
        account,
        held: each,
        participations: each.participations,
        why,
      })),
      ...joining,
    ];
  });
  await saveMemberships(edit, changes);
}
