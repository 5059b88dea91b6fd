import { useQueries } from '@tanstack/react-query';
import { call, type Input, type Item } from '../../api/client';
import type { Loadable } from '../../ui/states';
import type { Program } from '../session';

type Listing =
  'listEvents' | 'listCloses' | 'listObjections' | 'listPeriods' | 'listApplications' | 'listDrafts' | 'listStatements';

const REFRESH_MS = 30_000;

/** The first page of one list, from each of some programs. */
export function useAcrossPrograms<Name extends Listing>(
  programs: readonly Program[],
  name: Name,
  filters: Omit<Input<Name>, 'programId'>,
): Loadable<{ items: (Item<Name> & { programId: string })[]; hasMore: boolean }> {
  const queries = useQueries({
    queries: programs.map(({ id: programId }) => ({
      queryKey: [name, 'across programs', programId, filters],
      queryFn: async () => {
        const { items, next = null }: { items: object[]; next?: string | null } = await call<Listing>(name, {
          programId,
          ...filters,
        });
        return { items: items.map((item) => ({ ...item, programId })) as (Item<Name> & { programId: string })[], next };
      },
      refetchInterval: REFRESH_MS,
    })),
  });
  const pages = queries.flatMap(({ data }) => data ?? []);
  return {
    // A part of the list would pass for the whole.
    data:
      pages.length < queries.length
        ? undefined
        : { items: pages.flatMap(({ items }) => items), hasMore: pages.some(({ next }) => next !== null) },
    error: queries.find(({ error }) => error !== null)?.error ?? null,
    refetch: () => Promise.all(queries.map(({ refetch }) => refetch())),
  };
}
