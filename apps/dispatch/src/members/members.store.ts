import { Injectable } from '@nestjs/common';
import type { ContractRecord, DataOf, MemberAccess, membershipsChanged } from '#contracts';
import { dateRanges, keepNewest, type Sql, type Transaction } from '#database';
import type { IsoDate } from '#domain';

export type MembershipBatch = DataOf<typeof membershipsChanged>;

/** Copies of what decides who is called, and no contact details. */
@Injectable()
export class MembersStore {
  keepContracts(tx: Transaction, contracts: readonly ContractRecord[]): Promise<void> {
    const rows = contracts.map(({ id, supplyPoint, startsOn, states, revision }) => ({
      id,
      supplyPoint,
      isStandIn: startsOn === null,
      states,
      revision,
    }));
    return keepNewest(tx, 'contracts', ['id'], rows);
  }

  keepMemberships(tx: Transaction, batches: readonly MembershipBatch[]): Promise<void> {
    const rows = batches.flatMap(({ shard, memberships }) =>
      memberships.map(({ programId, contractId, spans, revision }) => ({
        programId,
        contractId,
        shard,
        days: dateRanges(spans),
        revision,
      })),
    );
    return keepNewest(tx, 'memberships', ['programId', 'contractId'], rows);
  }

  hasTakeover(sql: Sql, { contractId, customerId, takenOverOn }: MemberAccess): Promise<boolean> {
    const states = JSON.stringify([{ from: takenOverOn, customerId }]);
    return sql.exists('SELECT FROM contracts WHERE id = $1 AND states @> $2::jsonb', [contractId, states]);
  }

  /** By contract. */
  async supplyPointsOf(sql: Sql, contractIds: readonly string[]): Promise<Map<string, string>> {
    const contracts = await sql.rows<{ id: string; supplyPoint: string }>(
      'SELECT id, supply_point FROM contracts WHERE id = ANY($1)',
      [contractIds],
    );
    return new Map(contracts.map(({ id, supplyPoint }) => [id, supplyPoint]));
  }

  countMembersAmong(sql: Sql, programId: string, contractIds: readonly string[], date: IsoDate): Promise<number> {
    return sql.value(
      `SELECT count(*) FROM unnest($2::text[]) AS id
       WHERE (SELECT days @> $3::date FROM memberships WHERE (program_id, contract_id) = ($1, id))`,
      [programId, contractIds, date],
    );
  }
}
