import { historyLine, type HistoryLine } from '#contracts';
import { type Account, groupBy, type Participation, presumedParticipation, type SupplyContract } from '#domain';
import { loadAccounts } from '../contracts/accounts';
import type { Edit } from '../edits';
import { loadCandidates } from './candidates';
import type { Membership } from './membership';
import { loadAllMemberships } from './memberships.store';
import { phrase } from './phrases';
import { type MembershipChange, saveMemberships } from './save-memberships';

const ENROLLED = historyLine('join', phrase('joined-automatically'));
const CARRIED_OVER = historyLine('join', phrase('joined-by-carry-over'));

/** Brings memberships in line with what is now known of these contracts, and enrolls those who need not apply. */
export async function followContracts(
  edit: Edit,
  contracts: readonly SupplyContract[],
  whyOf: (contractId: string) => HistoryLine,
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
        return participation === undefined ? [] : [presumedJoining(programId, account, participation)];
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

/** The first membership of a contract that need not apply. */
export function presumedJoining(programId: string, account: Account, participation: Participation): MembershipChange {
  const why = participation.wayIn === 'carried-over' ? CARRIED_OVER : ENROLLED;
  return { programId, account, held: undefined, participations: [participation], why };
}
