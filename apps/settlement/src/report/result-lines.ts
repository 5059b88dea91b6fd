import type { RewardExplanation } from '#contracts';
import type { Localized } from '#i18n';

/** What an explanation counts of one event, or of one month. */
export interface ResultLine {
  readonly eventId: string;
  readonly kwh: string;
  readonly shortfallKwh?: string;
  /** Of a monthly reward. */
  readonly name?: Localized;
}

export function linesOf(explanation: RewardExplanation | undefined): ResultLine[] {
  return [...(explanation?.events ?? []), ...(explanation?.monthly ?? [])];
}

/** `line` is one of `stored`. Release 0.1 stored no shortfalls, and no balance. */
export function isSameLine(stored: RewardExplanation | undefined, line?: ResultLine, newest?: ResultLine): boolean {
  const knowsShortfalls = stored?.balanceKwh !== undefined;
  return (
    (line?.kwh ?? '0') === (newest?.kwh ?? '0') && (!knowsShortfalls || line?.shortfallKwh === newest?.shortfallKwh)
  );
}
