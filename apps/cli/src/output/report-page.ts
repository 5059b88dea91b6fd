import type { EventInput, HeldReward, MeasurementExplanation, ReportedReward, Result } from '#contracts';
import type { BonusLine } from '#domain';

export interface ShownResult extends Result {
  readonly event?: Required<EventInput>;
  readonly explanation?: MeasurementExplanation;
}

/** The calculator knows nothing of contracts or closes. */
export type ShownReward = ReportedReward & Partial<HeldReward> & { readonly bonuses?: readonly BonusLine[] };

/** Some sites' results and rewards, from the calculator or from a platform. */
export interface ReportPage {
  readonly results: readonly ShownResult[];
  readonly rewards: readonly ShownReward[];
}

export type ReportPages = Iterable<ReportPage> | AsyncIterable<ReportPage>;
