import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { addressLost, type DataOf } from '#contracts';
import { Transaction } from '#database';
import { loseAddress } from '#domain';
import { Follows } from '#messaging';
import { loadAccountsById } from '../contracts/accounts';
import { Edits } from '../edits';
import { loadMemberships, newestOf, saveMemberships, withNewest } from './memberships';

/** Notes the addresses that were unsubscribed or do not exist, since some terms pay only those who can be reached. */
@Controller()
export class LostAddressesFollower {
  constructor(private readonly edits: Edits) {}

  @Follows(addressLost)
  async noteLost(@Payload() losses: DataOf<typeof addressLost>[], @Ctx() tx: Transaction): Promise<void> {
    const edit = await this.edits.begin(tx, 'notification');
    for (const { programId, contractIds, email, cause, on } of losses) {
      const memberships = await loadMemberships(tx, programId, contractIds);
      const accounts = await loadAccountsById(tx, contractIds);
      const why = { action: 'lose address', reason: cause };
      await saveMemberships(
        edit,
        accounts.flatMap((account) => {
          const held = memberships.get(account.contract.id);
          if (held === undefined) return [];
          return [
            { programId, account, held, why, participations: withNewest(held, loseAddress(newestOf(held), email, on)) },
          ];
        }),
      );
    }
  }
}
