import type { EventInput, HeldReward, MeasurementExplanation, ReportedReward, Result } from '#contracts';

export interface ShownResult extends Result {
  readonly event?: Required<EventInput>;
  readonly explanation?: MeasurementExplanation;
}

/** The calculator knows nothing of contracts or closes. */
export type ShownReward = ReportedReward & Partial<HeldReward>;

/** Some sites' results and rewards, from the calculator or from a platform. */
export interface ReportPage {
  readonly results: readonly ShownResult[];
  readonly rewards: readonly ShownReward[];
}

export type ReportPages = Iterable<ReportPage> | AsyncIterable<ReportPage>;
