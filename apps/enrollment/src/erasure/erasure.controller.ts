import { randomUUID } from 'node:crypto';
import { Controller } from '@nestjs/common';
import { customerErased, eraseCustomer, type InputOf, type ResponseOf, topics } from '#contracts';
import { keepNewest, type Transaction } from '#database';
import { ConflictError, Erasure, holdingsOf, type Span, spanCovers, supplyOf } from '#domain';
import { findOpenDeadLetter } from '#messaging';
import { Actor, found, Input, Serves } from '#service-kit';
import { applicationEntity } from '../applications/application.entity';
import { loadAccounts, loadCustomers, loadLinked, type StoredContract } from '../contracts/accounts';
import { type Edit, Edits, type Why } from '../edits';
import { loadAllMemberships, type Participations, saveMemberships } from '../members/memberships';

const ERASED_NAME = '(erased)';

@Controller()
export class ErasureController {
  constructor(private readonly edits: Edits) {}

  @Serves(eraseCustomer)
  erase(
    @Input() { customerId, body }: InputOf<typeof eraseCustomer>,
    @Actor() by: string,
  ): Promise<ResponseOf<typeof eraseCustomer>> {
    return this.edits.run(by, async (edit) => {
      const { tx } = edit;
      const customer = (await loadCustomers(tx, [customerId])).get(customerId);
      const contracts = await loadLinked(tx, 'customer', [customerId]);
      found(customer ?? contracts[0], `customer ${customerId}`);
      const holdings = contracts.flatMap((contract) =>
        holdingsOf(contract, customerId).map((span) => ({ contract, ...span })),
      );
      for (const { contract, endsOn } of holdings) {
        if ([endsOn, supplyOf(contract).endsOn].some((end) => end !== null && end <= edit.today)) continue;
        throw new ConflictError(`customer ${customerId} still holds contract ${contract.id}, and must get its notices`);
      }

      const letter = await findOpenDeadLetter(tx, [topics.contracts, topics.members, topics.addresses]);
      if (letter !== undefined) {
        throw new ConflictError(`dead letter ${letter} may hold their details; replay or discard it first`);
      }

      const erasure = new Erasure(customerId, randomUUID());
      if (customer !== undefined) {
        const blank = {
          name: ERASED_NAME,
          searchName: '',
          phone: null,
          address: null,
          emailHistory: erasure.emailHistoryOf(customer),
        };
        await keepNewest(tx, 'customers', ['id'], [{ ...customer, ...blank, revision: customer.revision + 1 }]);
      }
      for (const holding of holdings) await eraseForms(tx, erasure, customerId, holding.contract.id, holding);
      await eraseFromMemberships(edit, erasure, contracts, { action: 'erase customer', reason: body.reason });

      const held = holdings.map(({ contract: { id, supplyPoint }, ...span }) => ({
        contractId: id,
        supplyPoint,
        ...span,
      }));
      await edit.announce(
        (held.length > 0 ? held : [null]).map((holding) => customerErased.of({ customerId, holding })),
      );
      return { contractIds: [...new Set(held.map(({ contractId }) => contractId))] };
    });
  }
}

/** What the customer wrote to join, and to leave. */
async function eraseForms(
  tx: Transaction,
  erasure: Erasure,
  customerId: string,
  contractId: string,
  holding: Span,
): Promise<void> {
  for (const { number, form, customerId: applicant } of await tx.entities.findBy(applicationEntity, { contractId })) {
    if (applicant !== customerId && !spanCovers(holding, form.appliedOn)) continue;
    const erased = { ...form, applicantId: null, emails: form.emails.map((email) => erasure.standInFor(email)) };
    await tx.run('UPDATE applications SET form = $2 WHERE number = $1', [number, erased]);
  }
  await tx.run(
    `UPDATE membership_history SET entry = entry::jsonb || '{"reason": null}'
     WHERE (program_id, contract_id) IN (SELECT program_id, contract_id FROM memberships WHERE contract_id = $1)
       AND entry->>'action' = 'withdraw'`,
    [contractId],
  );
}

async function eraseFromMemberships(
  edit: Edit,
  erasure: Erasure,
  contracts: readonly StoredContract[],
  why: Why,
): Promise<void> {
  for (const account of await loadAccounts(edit.tx, contracts)) {
    const memberships = await loadAllMemberships(edit.tx, [account.contract.id]);
    await saveMemberships(
      edit,
      memberships.map((held) => {
        const erased = held.participations.map((participation) => erasure.applyTo(participation, account));
        return { programId: held.programId, account, held, why, participations: erased as unknown as Participations };
      }),
    );
  }
}
