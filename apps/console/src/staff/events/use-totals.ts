import type { UseQueryResult } from '@tanstack/react-query';
import type { Answer } from '../../api/client';
import { useApi } from '../../api/queries';

export function useTotals({
  programId,
  id: eventId,
  status,
}: Answer<'getEvent'>): UseQueryResult<Answer<'getEventTotals'>> {
  return useApi('getEventTotals', { programId, eventId }, { follows: status !== 'called' });
}
