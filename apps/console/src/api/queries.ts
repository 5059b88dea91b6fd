import {
  focusManager,
  keepPreviousData,
  MutationCache,
  QueryCache,
  QueryClient,
  useMutation,
  type UseMutationResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { onLanguageSwitch } from '../words/language';
import { type Answer, call, type Input, type Operation } from './client';
import { ApiError, FileChanged, hasStatus } from './problem';

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: notice }),
  mutationCache: new MutationCache({
    onError: notice,
    // Few things are on a page at once, and a change in one service shows in several.
    onSuccess: (): void => void queryClient.invalidateQueries(),
  }),
  defaultOptions: {
    queries: {
      // Out of focus, a second try would wait unseen until the focus is back.
      retry: (failures, error) =>
        failures < 1 && focusManager.isFocused() && error instanceof ApiError && [0, 502, 503].includes(error.status),
      // The platform may well be on this machine, which works without a network.
      networkMode: 'always',
    },
    mutations: { networkMode: 'always' },
  },
});

// An answer has both languages, but a refusal only the one that was asked for.
onLanguageSwitch(() => void queryClient.invalidateQueries({ predicate: ({ state }) => state.error !== null }));

function notice(error: Error): void {
  // A Japanese page does not show a script's own words, so this is the only place that has them.
  if (!(error instanceof ApiError || error instanceof FileChanged)) console.error(error);
  if (hasStatus(error, 401)) void queryClient.invalidateQueries({ queryKey: ['getCaller'] });
}

/** While the caller is mounted, nothing on the page is refreshed unasked, so what it shows is what gets confirmed. */
export function useStillPage(): void {
  useEffect(() => {
    focusManager.setFocused(false);
    void queryClient.cancelQueries({ predicate: ({ state }) => state.data !== undefined && !state.isInvalidated });
    return () => focusManager.setFocused(undefined);
  }, []);
}

const FOLLOW_MS = 3000;

export interface QueryOptions<Data> {
  readonly enabled?: boolean;
  /** It is then not asked again merely because the window is back in front. */
  readonly isCostly?: boolean;
  /** While the answer for a new input is on its way, the last one stands in. */
  readonly keepsLast?: boolean;
  /** Asks again every few seconds: always, or for as long as the answer says that something is under way. */
  readonly follows?: boolean | ((data: Data) => boolean);
}

export function useApi<Name extends Operation>(
  name: Name,
  input: Input<Name>,
  { enabled = true, isCostly = false, keepsLast = false, follows = false }: QueryOptions<Answer<Name>> = {},
): UseQueryResult<Answer<Name>> {
  const query = useQuery({
    queryKey: [name, input],
    queryFn: () => call(name, input),
    enabled,
    placeholderData: keepsLast ? keepPreviousData : undefined,
    refetchOnWindowFocus: !isCostly,
    refetchInterval: ({ state: { data } }) =>
      (typeof follows === 'boolean' ? follows : data !== undefined && follows(data)) && FOLLOW_MS,
  });
  // What was under way has ended, perhaps after the last answer.
  const wasFollowing = useRef(false);
  const [isFollowing, { refetch }] = [follows === true, query];
  useEffect(() => {
    if (wasFollowing.current && !isFollowing) void refetch();
    wasFollowing.current = isFollowing;
  }, [isFollowing, refetch]);
  return query;
}

export function useChange<Result, Given = void>(
  change: (given: Given) => Promise<Result>,
): UseMutationResult<Result, Error, Given> {
  return useMutation({ mutationFn: change });
}
