import type { StoredEvent } from '../events/event.entity';

/** All of an event that decides who is called. */
export type Targeting = Pick<StoredEvent, 'programId' | 'date' | 'start' | 'end' | 'target' | 'controlGroup'>;

type Hours = Record<'date' | 'start' | 'end', string>;

/** A site's calls, `theirs`, to any event, `other`, that shares a slot with these hours. All are SQL expressions. */
export function callsAt(site: string, { date, start, end }: Hours): string {
  return `events other JOIN calls theirs ON theirs.event_key = other.key AND theirs.supply_point = ${site}
    WHERE other.date = ${date} AND other.start_time < ${end} AND other.end_time > ${start} AND NOT other.is_cancelled`;
}

/** Those of them that stand, at the hours that the parameters `$2` to `$4` give. */
export function clashing(site: string): string {
  return `${callsAt(site, { date: '$2', start: '$3', end: '$4' })} AND NOT theirs.is_withdrawn`;
}

/** Anyone can repeat the draw: the first 32 bits of the SHA-256 of `seed supplyPoint`, as a share of their range. */
const IS_HELD_BACK = `$9::int IS NOT NULL AND
  ('x' || left(encode(sha256(convert_to($10::text || ' ' || c.supply_point, 'UTF8')), 'hex'), 8))::bit(32)::bigint * 100 < ($9::int::bigint << 32)`;

/** The members that an event targets, each with the event that it is already called to, if any. */
export const AUDIENCE = `
  SELECT m.shard, c.supply_point, c.id AS contract_id, ${IS_HELD_BACK} AS is_held_back,
    (SELECT ARRAY[c.supply_point, other.id, other.program_id] FROM ${clashing('c.supply_point')} LIMIT 1) AS clash
  FROM memberships m JOIN contracts c ON c.id = m.contract_id
  WHERE m.program_id = $1 AND m.days @> $2::date AND NOT c.is_stand_in
    AND ($5::text[] IS NULL OR left(c.supply_point, 2) = ANY($5))
    AND ($6::text[] IS NULL OR c.supply_point = ANY($6))
    AND ($7::text[] IS NULL AND $8::text[] IS NULL OR (
      SELECT ($7 IS NULL OR voltage = ANY($7)) AND ($8 IS NULL OR plan = ANY($8))
      FROM jsonb_to_recordset(c.states) AS state ("from" date, voltage text, plan text)
      WHERE "from" IS NULL OR "from" <= $2 ORDER BY "from" DESC NULLS LAST LIMIT 1))`;

export function audienceParameters({ programId, date, start, end, target, controlGroup }: Targeting): unknown[] {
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
