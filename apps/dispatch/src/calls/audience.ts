import type { Preview } from '#contracts';
import type { Sql } from '#database';
import { type BrokenRule, hardRule } from '#domain';
import type { StoredEvent } from '../events/event.entity';

type Planned = Pick<StoredEvent, 'programId' | 'date' | 'start' | 'end' | 'target' | 'controlGroup'>;

type Hours = Record<'date' | 'start' | 'end', string>;

/** A site's calls, `theirs`, to any event, `other`, that shares a slot with these hours. All are SQL expressions. */
export function callsAt(site: string, { date, start, end }: Hours): string {
  return `events other JOIN calls theirs ON theirs.event_key = other.key AND theirs.supply_point = ${site}
    WHERE other.date = ${date} AND other.start_time < ${end} AND other.end_time > ${start} AND NOT other.is_cancelled`;
}

function clashing(site: string, hours: Hours): string {
  return `${callsAt(site, hours)} AND NOT theirs.is_withdrawn`;
}

/** Anyone can repeat the draw: the first 32 bits of the SHA-256 of `seed supplyPoint`, as a share of their range. */
const IS_HELD_BACK = `$9::int IS NOT NULL AND
  ('x' || left(encode(sha256(convert_to($10::text || ' ' || c.supply_point, 'UTF8')), 'hex'), 8))::bit(32)::bigint * 100 < ($9::int::bigint << 32)`;

/** The members that an event targets, each with the event that it is already called to, if any. */
export const AUDIENCE = `
  SELECT m.shard, c.supply_point, c.id AS contract_id, ${IS_HELD_BACK} AS is_held_back,
    (SELECT other.id || ' of ' || other.program_id FROM ${clashing('c.supply_point', { date: '$2', start: '$3', end: '$4' })} LIMIT 1) AS clash
  FROM memberships m JOIN contracts c ON c.id = m.contract_id
  WHERE m.program_id = $1 AND m.days @> $2::date AND NOT c.is_stand_in
    AND ($5::text[] IS NULL OR left(c.supply_point, 2) = ANY($5))
    AND ($6::text[] IS NULL OR c.supply_point = ANY($6))
    AND ($7::text[] IS NULL AND $8::text[] IS NULL OR (
      SELECT ($7 IS NULL OR voltage = ANY($7)) AND ($8 IS NULL OR plan = ANY($8))
      FROM jsonb_to_recordset(c.states) AS state ("from" date, voltage text, plan text)
      WHERE "from" IS NULL OR "from" <= $2 ORDER BY "from" DESC NULLS LAST LIMIT 1))`;

export function audienceParameters({ programId, date, start, end, target, controlGroup }: Planned): unknown[] {
  return [
    programId,
    date,
    start,
    end,
    target.areas,
    target.supplyPoints,
    target.voltages,
    target.plans,
    controlGroup?.percent,
    controlGroup?.seed,
  ];
}

interface Survey {
  readonly targeted: number;
  readonly heldBackSites: number;
  readonly clashes: number;
  readonly firstClash: string | null;
  readonly absent: readonly string[];
}

export async function surveyAudience(sql: Sql, event: Planned): Promise<Preview> {
  const { targeted, heldBackSites, clashes, firstClash, absent } = await sql.one<Survey>(
    `WITH audience AS (${AUDIENCE})
     SELECT count(*) AS targeted, count(*) FILTER (WHERE is_held_back AND clash IS NULL) AS held_back_sites,
       count(clash) AS clashes, min(supply_point || ' to event ' || clash) AS first_clash,
       ARRAY (SELECT unnest($6::text[]) EXCEPT SELECT supply_point FROM audience ORDER BY 1) AS absent
     FROM audience`,
    audienceParameters(event),
  );
  const skips = event.target.skipsCalledSites === true;
  const sites = (skips ? targeted - clashes : targeted) - heldBackSites;

  const brokenRules: BrokenRule[] = [];
  if (sites === 0) brokenRules.push(hardRule('sites', 'no member would be called'));
  if (firstClash !== null && !skips) brokenRules.push(overlapRule(clashes, firstClash));
  if (absent[0] !== undefined) {
    const reason = `${absent.length} of the listed sites, such as ${absent[0]}, are no members on that day or do not fit the target`;
    brokenRules.push({ rule: 'listed-sites', strength: 'in-principle', reason });
  }
  return { sites, heldBackSites, alreadyCalledSites: clashes, brokenRules };
}

/** For an event whose sites are already called, and whose hours have changed. */
export async function overlapsOf(sql: Sql, { key, date, start, end }: StoredEvent): Promise<BrokenRule[]> {
  const { clashes, firstClash } = await sql.one<Pick<Survey, 'clashes' | 'firstClash'>>(
    `SELECT count(DISTINCT ours.supply_point) AS clashes,
       min(ours.supply_point || ' to event ' || other.id || ' of ' || other.program_id) AS first_clash
     FROM calls ours, LATERAL (
       SELECT other.* FROM ${clashing('ours.supply_point', { date: '$2', start: '$3', end: '$4' })} AND other.key <> $1) other
     WHERE ours.event_key = $1 AND NOT ours.is_withdrawn`,
    [key, date, start, end],
  );
  return firstClash === null ? [] : [overlapRule(clashes, firstClash)];
}

/** One slot's saving must not be paid twice, by one program or by two. */
function overlapRule(clashes: number, firstClash: string): BrokenRule {
  return hardRule('overlap', `${clashes} of the sites are already called at that time, such as ${firstClash}`);
}
