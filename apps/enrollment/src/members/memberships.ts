import { type ChangeCounts, type Member, membershipsChanged, shardBatches } from '#contracts';
import { insertRows, keepNewest, type Sql } from '#database';
import {
  type Account,
  anyCovers,
  brokenEndRules,
  hasEndedOn,
  type IsoDate,
  type Participation,
  type Standing,
  standingOf,
} from '#domain';
import { found, revise } from '#service-kit';
import type { Edit, Why } from '../edits';
import type { Catalog } from '../programs/catalog';

/** Oldest first: a contract can leave and join again. */
export type Participations = readonly [...Participation[], Participation];

export interface Membership {
  readonly programId: string;
  readonly contractId: string;
  readonly supplyPoint: string;
  readonly participations: Participations;
  readonly standing: Standing;
  readonly revision: number;
}

export interface MembershipChange {
  readonly programId: string;
  readonly account: Account;
  readonly held: Membership | undefined;
  readonly participations: Participations;
  readonly why: Why;
}

export function newestOf({ participations }: Membership): Participation {
  return participations.at(-1) as Participation;
}

export function withNewest({ participations }: Membership, newest: Participation): Participations {
  return [...participations.slice(0, -1), newest];
}

export function withAnother(held: Membership | undefined, participation: Participation): Participations {
  return [...(held?.participations ?? []), participation];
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

export async function loadMembership(sql: Sql, programId: string, contractId: string): Promise<Membership | undefined> {
  return (await loadMemberships(sql, programId, [contractId])).get(contractId);
}

export async function requireMembership(sql: Sql, programId: string, contractId: string): Promise<Membership> {
  return found(await loadMembership(sql, programId, contractId), `member ${contractId} in program ${programId}`);
}

/** Derives each membership anew. One that comes out otherwise is stored, entered in its history and announced. */
export async function saveMemberships(edit: Edit, wanted: readonly MembershipChange[]): Promise<ChangeCounts> {
  const { tx, catalog } = edit;
  const keyOf = (programId: string, contractId: string): string => `${programId} ${contractId}`;
  const sources = new Map(wanted.map((change) => [keyOf(change.programId, change.account.contract.id), change]));
  const sourceOf = ({ programId, contractId }: Omit<Membership, 'revision'>): MembershipChange =>
    sources.get(keyOf(programId, contractId)) as MembershipChange;

  const derived = wanted.map(({ programId, account, participations }) => ({
    programId,
    contractId: account.contract.id,
    supplyPoint: account.contract.supplyPoint,
    participations,
    standing: standingOf(participations, account, (version) => catalog.version(programId, version).document),
  }));
  const { changes, counts } = revise(derived, (membership) => sourceOf(membership).held);

  const history = changes.map((membership) => {
    const { programId, contractId, revision, standing } = membership;
    const entry = { ...edit.entry(sourceOf(membership).why), spans: standing.spans, end: standing.end };
    return { programId, contractId, revision, entry };
  });
  const records = changes.map(({ programId, contractId, supplyPoint, revision, standing, participations }) => ({
    programId,
    contractId,
    supplyPoint,
    revision,
    isImported: participations[0].wayIn === 'imported',
    ...standing,
  }));
  await keepNewest(tx, 'memberships', ['programId', 'contractId'], changes);
  await insertRows(tx, 'membership_history', history);
  await edit.announce(
    shardBatches(records).map(({ shard, items }) => membershipsChanged.of({ shard, memberships: items })),
  );
  return counts;
}

export function toMember(membership: Membership, catalog: Catalog, today: IsoDate): Member {
  const { programId, contractId, supplyPoint, standing } = membership;
  const { startsOn, spans, end, consents } = standing;
  const { wayIn, waivedRules, declinedOn } = newestOf(membership);

  function status(): Member['status'] {
    const isOver =
      brokenEndRules(catalog.programOn(programId, today).document, catalog.stateOf(programId), today).length > 0;
    if (isOver || hasEndedOn(standing, today)) return 'ended';
    if (anyCovers(spans, today)) return 'active';
    return today < startsOn ? 'not-started' : 'suspended';
  }
  return {
    programId,
    contractId,
    supplyPoint,
    status: status(),
    wayIn,
    startsOn,
    spans,
    end,
    waivedRules,
    consents,
    declinedOn,
  };
}
