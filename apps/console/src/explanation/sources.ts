import type { UseQueryResult } from '@tanstack/react-query';
import type { Answer } from '../api/client';
import type { Result, Reward } from './result';

/** Staff and members read the same explanation, through routes of their own. */
export interface Sources {
  readonly result: Result;
  readonly readings: UseQueryResult<Answer<'getSiteReadings'>>;
  readonly report: UseQueryResult<{ rewards: Reward[] }>;
  readonly useRevision: (revision: number) => UseQueryResult<Result>;
}
