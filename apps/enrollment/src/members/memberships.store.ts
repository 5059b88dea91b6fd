import { MoreThan } from 'typeorm';
import type { MemberHistoryEntry } from '#contracts';
import { insertRows, keepNewest, type Sql, type Transaction } from '#database';
import type { IsoDate } from '#domain';
import { found } from '#service-kit';
import type { Membership } from './membership';
import { membershipEntity } from './membership.entity';
import { phrase } from './phrases';

interface Expulsion extends Pick<Membership, 'programId' | 'contractId'> {
  readonly expelledOn: IsoDate;
}

export async function findMembership(sql: Sql, programId: string, contractId: string): Promise<Membership | undefined> {
  return (await sql.entities.findOneBy(membershipEntity, { programId, contractId })) ?? undefined;
}

export async function requireMembership(sql: Sql, programId: string, contractId: string): Promise<Membership> {
  return found(await findMembership(sql, programId, contractId), phrase('member-not-found', { contractId, programId }));
}

export function pageOfMemberships(sql: Sql, programId: string, after: string, limit: number): Promise<Membership[]> {
  return sql.entities.find(membershipEntity, {
    where: { programId, contractId: MoreThan(after) },
    order: { contractId: 'ASC' },
    take: limit,
  });
}

export async function loadMemberships(
  sql: Sql,
  programId: string,
  contractIds: readonly string[],
): Promise<Map<string, Membership>> {
  const held = await sql.rows<Membership>('SELECT * FROM memberships WHERE program_id = $1 AND contract_id = ANY($2)', [
    programId,
    contractIds,
  ]);
  return new Map(held.map((membership) => [membership.contractId, membership]));
}

/** In all programs. */
export function loadAllMemberships(sql: Sql, contractIds: readonly string[]): Promise<Membership[]> {
  return sql.rows('SELECT * FROM memberships WHERE contract_id = ANY($1) ORDER BY program_id', [contractIds]);
}

export function loadExpulsions(sql: Sql, contractIds: readonly string[]): Promise<Expulsion[]> {
  return sql.rows(
    `SELECT program_id, contract_id, "expelledOn" FROM memberships, jsonb_to_recordset(participations) AS p ("expelledOn" text)
     WHERE contract_id = ANY($1) AND "expelledOn" IS NOT NULL`,
    [contractIds],
  );
}

/** Each revision has its line of history. */
export async function writeMemberships(
  tx: Transaction,
  memberships: readonly Membership[],
  entryOf: (membership: Membership) => MemberHistoryEntry,
): Promise<void> {
  const history = memberships.map((membership) => {
    const { programId, contractId, revision } = membership;
    return { programId, contractId, revision, entry: entryOf(membership) };
  });
  await keepNewest(tx, 'memberships', ['programId', 'contractId'], memberships);
  await insertRows(tx, 'membership_history', history);
}

export async function loadHistory(sql: Sql, { programId, contractId }: Membership): Promise<MemberHistoryEntry[]> {
  const rows = await sql.rows<{ entry: MemberHistoryEntry }>(
    'SELECT entry FROM membership_history WHERE program_id = $1 AND contract_id = $2 ORDER BY revision',
    [programId, contractId],
  );
  return rows.map(({ entry }) => entry);
}

/** They are a member's own words, and so have no phrase beside them. */
export function eraseWithdrawalReasons(tx: Transaction, contractId: string): Promise<void> {
  return tx.run(
    `UPDATE membership_history SET entry = entry::jsonb || '{"reason": null}'
     WHERE (program_id, contract_id) IN (SELECT program_id, contract_id FROM memberships WHERE contract_id = $1)
       AND entry->>'action' = 'withdraw'`,
    [contractId],
  );
}
