import { useMatch } from 'react-router';
import type { Answer } from '../api/client';
import { useApi } from '../api/queries';
import { type Brand, brandOf } from '../ui/brand';

/** That of the program that the page is about, or that all of the contract's programs share; else the retailer's. */
export function useBrand(contracts: Answer<'getCaller'>['contracts'] | undefined): {
  brand: Brand | undefined;
  isKnown: boolean;
} {
  const { contractId = '' } = useMatch('/me/:contractId/*')?.params ?? {};
  const { programId: ofPage } = useMatch('/me/:contractId/:part/:programId/:record')?.params ?? {};
  const brands = useApi('listBrands', {}, { enabled: contracts !== undefined, isCostly: true });
  const memberships = useApi(
    'listOwnMemberships',
    { contractId },
    { enabled: contracts?.some((each) => each.contractId === contractId) === true },
  );
  const all = brands.data?.items ?? [];
  const programIds =
    ofPage === undefined ? (memberships.data?.items ?? []).map(({ programId }) => programId) : [ofPage];
  const [shared, another] = new Set(programIds.map((programId) => brandOf(all, programId)));
  return {
    brand: shared !== undefined && another === undefined ? shared : brandOf(all, null),
    isKnown: brands.isSuccess,
  };
}
