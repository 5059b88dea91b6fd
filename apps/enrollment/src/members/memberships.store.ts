import { MoreThan } from 'typeorm';
import type { MemberHistoryEntry } from '#contracts';
import { insertRows, keepNewest, type Sql, type Transaction } from '#database';
import type { IsoDate, Span } from '#domain';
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

/** Those of these programs that have never had one. */
export function withoutMembers(sql: Sql, programIds: readonly string[]): Promise<string[]> {
  return sql.value(
    'SELECT ARRAY (SELECT id FROM unnest($1::text[]) id WHERE (SELECT 1 FROM memberships WHERE program_id = id ORDER BY contract_id LIMIT 1) IS NULL)',
    [programIds],
  );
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

/** Each revision has its line of history, with who held the contract as far as was known. */
export async function writeMemberships(
  tx: Transaction,
  memberships: readonly Membership[],
  lineOf: (membership: Membership) => { entry: MemberHistoryEntry; customerId: string },
): Promise<void> {
  const history = memberships.map((membership) => {
    const { programId, contractId, revision } = membership;
    return { programId, contractId, revision, ...lineOf(membership) };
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

/**
 * A member's own words, which have no phrase beside them. They are the customer's who was the holder on record, or who
 * turns out to have held the contract on the day of the request, or of the leaving if that was earlier.
 */
export function eraseWithdrawalReasons(
  tx: Transaction,
  contractId: string,
  customerId: string,
  holding: Span,
): Promise<void> {
  return tx.run(
    `UPDATE membership_history SET entry = entry::jsonb || '{"reason": null}'
     WHERE (program_id, contract_id) IN (SELECT program_id, contract_id FROM memberships WHERE contract_id = $1)
       AND entry->>'action' = 'withdraw' AND entry->'reasonPhrase' IS NULL
       AND (customer_id = $2 OR daterange($3, $4) @> least(
         ((entry->>'at')::timestamptz AT TIME ZONE 'Asia/Tokyo')::date,
         CASE WHEN entry->'end'->>'cause' = 'withdrawal' THEN (entry->'end'->>'on')::date END))`,
    [contractId, customerId, holding.startsOn, holding.endsOn],
  );
}
