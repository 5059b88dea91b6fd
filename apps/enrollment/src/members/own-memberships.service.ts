import { Injectable } from '@nestjs/common';
import type {
  InputOf,
  listOwnMemberships,
  MemberAccess,
  OwnMembership,
  ResponseOf,
  Withdrawal,
  withdrawOwn,
} from '#contracts';
import { callsEvents, takesAcceptances, unitOf } from '#domain';
import { loadAccount } from '../contracts/accounts';
import { Edits } from '../edits';
import { assertIsOwn, isOwn, toMember, toOwnMembership } from './member-view';
import { loadAllMemberships, requireMembership } from './memberships.store';
import { openForWithdrawal, recordWithdrawal } from './withdrawal';
import { previewWithdrawal, refuseIfWithdrawalChanged } from './withdrawal-preview';

/** A contract's memberships, as far as they are its present holder's. */
@Injectable()
export class OwnMembershipsService {
  constructor(private readonly edits: Edits) {}

  list(access: MemberAccess): Promise<ResponseOf<typeof listOwnMemberships>> {
    return this.edits.read(async ({ tx, catalog, today }) => {
      const memberships = await loadAllMemberships(tx, [access.contractId]);
      const items = memberships
        .filter((membership) => isOwn(membership, access))
        .map((membership) => {
          const { document } = catalog.programOn(membership.programId, today);
          const terms = document.kind === 'demand-response' ? document : undefined;
          return {
            ...toOwnMembership(toMember(membership, catalog, today), access, catalog.endOf(document.id, today)),
            name: { ja: document.name.ja, en: document.name.en },
            unit: unitOf(document),
            hasEvents: callsEvents(document),
            needsAcceptance: terms?.events.needsAcceptance === true,
            takesAcceptances: terms !== undefined && takesAcceptances(terms),
            netsOverPeriod: terms?.quantity.negativeIsZero === 'per-period',
            hasMonthlyRewards: (terms?.monthlyRewards ?? []).length > 0,
            mostAddresses: document.membership.addresses.most,
          };
        });
      return { items };
    });
  }

  previewWithdrawal(programId: string, access: MemberAccess): Promise<Withdrawal> {
    return this.edits.read(async (snapshot) => {
      const membership = await requireMembership(snapshot.tx, programId, access.contractId);
      assertIsOwn(membership, access);
      return previewWithdrawal(snapshot, membership, await loadAccount(snapshot.tx, access.contractId));
    });
  }

  withdraw(
    { programId, contractId, body: { expected } }: InputOf<typeof withdrawOwn>,
    access: MemberAccess,
    by: string,
  ): Promise<OwnMembership> {
    return this.edits.run(by, async (edit) => {
      const { catalog, today } = edit;
      const member = await openForWithdrawal(edit, programId, contractId);
      assertIsOwn(member.membership, access);
      if (expected !== undefined) {
        refuseIfWithdrawalChanged(expected, await previewWithdrawal(edit, member.membership, member.account));
      }
      return toOwnMembership(await recordWithdrawal(member, today, null), access, catalog.endOf(programId, today));
    });
  }
}
