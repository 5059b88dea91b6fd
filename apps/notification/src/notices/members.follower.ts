import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { type DataOf, membershipsChanged } from '#contracts';
import { keepNewest, Transaction } from '#database';
import { Follows } from '#messaging';

@Controller()
export class MembersFollower {
  @Follows(membershipsChanged)
  keep(@Payload() batches: DataOf<typeof membershipsChanged>[], @Ctx() tx: Transaction): Promise<void> {
    const rows = batches.flatMap(({ memberships }) =>
      memberships.map(({ programId, contractId, supplyPoint, end, contacts, consents, revision }) => ({
        programId,
        contractId,
        supplyPoint,
        endsOn: end?.on ?? null,
        contacts,
        lowerEmails: contacts.flatMap(({ emails }) => emails.map((email) => email.toLowerCase())),
        consents,
        revision,
      })),
    );
    return keepNewest(tx, 'members', ['programId', 'contractId'], rows);
  }
}
