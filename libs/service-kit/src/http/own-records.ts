import type { MemberAccess } from '#contracts';
import type { IsoDate } from '#domain';

/** A site's record of a day is a member's only under their own contract, since tenants change. Staff see all. */
export function isVisibleTo(member: MemberAccess | undefined, contractId: string, date: IsoDate): boolean {
  return member === undefined || (contractId === member.contractId && date >= member.startsOn);
}
