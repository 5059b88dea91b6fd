import { Injectable } from '@nestjs/common';
import {
  BATCH_SIZES,
  type ChangeCounts,
  type MemberInput,
  type Membership,
  membershipsChanged,
  shardBatches,
} from '#contracts';
import { keepNewest, type Sql, type Transaction } from '#database';
import type { Fault } from '#domain';
import { Outbox } from '#messaging';
import { differingFields, refuseIfAny, repeatedKeys, revise } from '#service-kit';
import { type ChangeOptions, emptySpans, MEMBERS_LOCK } from './change-options';
import { Contracts } from './contracts';

/** Contact details that are left out stay as they are. */
export type WantedMember = Omit<MemberInput, 'emails' | 'language'> & Partial<MemberInput>;

@Injectable()
export class Memberships {
  constructor(
    private readonly contracts: Contracts,
    private readonly outbox: Outbox,
  ) {}

  async byContractId(sql: Sql, programId: string, contractIds: readonly string[]): Promise<Map<string, Membership>> {
    const held = await sql.rows<Membership>(
      'SELECT * FROM memberships WHERE program_id = $1 AND contract_id = ANY($2)',
      [programId, contractIds],
    );
    return new Map(held.map((membership) => [membership.contractId, membership]));
  }

  async save(
    tx: Transaction,
    programId: string,
    members: readonly WantedMember[],
    { placeOf, onlyAdds }: ChangeOptions,
  ): Promise<ChangeCounts> {
    const contractIds = members.map(({ contractId }) => contractId);
    await tx.lock(MEMBERS_LOCK);
    const contracts = await this.contracts.byId(tx, contractIds);
    const held = await this.byContractId(tx, programId, contractIds);

    const faults = [...repeatedKeys(contractIds, placeOf), ...emptySpans(members, placeOf)];
    const conflicts: Fault[] = [];
    const wanted = members.flatMap((member, index): Omit<Membership, 'revision'>[] => {
      const { contractId } = member;
      const contract = contracts.get(contractId);
      if (contract === undefined) {
        faults.push({
          place: `${placeOf(index)}.contractId`,
          reason: `there is no contract ${contractId}; register it first`,
        });
        return [];
      }
      const earlier = held.get(contractId);
      const fields = onlyAdds === true && earlier !== undefined ? differingFields(earlier, member) : [];
      if (fields.length > 0) {
        conflicts.push({
          place: placeOf(index),
          reason: `${contractId} is already a member, with ${fields.join(', ')}`,
        });
      }

      const contact = { emails: earlier?.emails ?? [], language: earlier?.language ?? 'ja' };
      return [{ programId, supplyPoint: contract.supplyPoint, ...contact, ...member }];
    });
    refuseIfAny('invalid-input', faults);
    refuseIfAny('conflict', conflicts);

    const { changes, counts } = revise(wanted, ({ contractId }) => held.get(contractId));
    await keepNewest(tx, 'memberships', ['programId', 'contractId'], changes);
    await this.outbox.add(
      tx,
      shardBatches(changes, BATCH_SIZES.memberships).map(({ shard, items }) =>
        membershipsChanged.of({ shard, memberships: items }),
      ),
    );
    return counts;
  }
}
