import type { Member } from '#contracts';
import { anyCovers, brokenEndRules, hasEndedOn, type IsoDate } from '#domain';
import type { Catalog } from '../catalog/catalog';
import { type Membership, newestOf } from './membership';

export function toMember(membership: Membership, catalog: Catalog, today: IsoDate): Member {
  const { programId, contractId, supplyPoint, standing } = membership;
  const { startsOn, spans, end, consents } = standing;
  const { wayIn, waivedRules, declinedOn } = newestOf(membership);
  const status = statusOf(membership, catalog, today);
  return { programId, contractId, supplyPoint, status, wayIn, startsOn, spans, end, waivedRules, consents, declinedOn };
}

function statusOf({ programId, standing }: Membership, catalog: Catalog, today: IsoDate): Member['status'] {
  const { document } = catalog.programOn(programId, today);
  const isOver = brokenEndRules(document, catalog.stateOf(programId), today).length > 0;
  if (isOver || hasEndedOn(standing, today)) return 'ended';
  if (anyCovers(standing.spans, today)) return 'active';
  return today < standing.startsOn ? 'not-started' : 'suspended';
}
