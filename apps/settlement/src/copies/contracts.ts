import type { ContractRecord } from '#contracts';
import { type IsoDate, itemAt, type Standing } from '#domain';

export type MemberStanding = Pick<Standing, 'spans' | 'end' | 'consents'> & { readonly isImported: boolean };

export interface Contract extends Pick<ContractRecord, 'id' | 'supplyPoint' | 'startsOn' | 'endsOn' | 'states'> {
  /** By program. */
  readonly standings: ReadonlyMap<string, MemberStanding>;
}

export function factsOn({ states }: Contract, date: IsoDate): Contract['states'][number] {
  return states.findLast(({ from }) => from !== null && from <= date) ?? itemAt(states, 0);
}
