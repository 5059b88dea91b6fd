import { readFileSync } from 'node:fs';
import type { ReportedReward, Result } from '#contracts';
import { Decimal } from '#domain';

interface Report {
  readonly results: readonly Result[];
  readonly rewards: readonly ReportedReward[];
}

const plain = (decimal: string): string => new Decimal(decimal).toFixed();

/** A report's JSON as sorted lines, without what the format leaves free: order, extra fields and rewards of zero. */
export function reportLines(json: string): string[] {
  const { results, rewards } = JSON.parse(json) as Report;
  return [
    ...results.map(
      ({ supplyPoint, eventId, status, baselineDays, kwh }) =>
        `${supplyPoint} ${eventId} ${status} [${baselineDays.toSorted().join()}] ${plain(kwh)} kWh`,
    ),
    ...rewards
      .filter(({ kwh, amount, tax }) => [kwh, amount, tax].some((figure) => plain(figure) !== '0'))
      .map(
        ({ supplyPoint, period, kwh, amount, tax, unit }) =>
          `${supplyPoint} ${period} ${plain(kwh)} kWh ${plain(amount)} + ${plain(tax)} ${unit}`,
      ),
  ].sort();
}

export function expectedLines(path: string): string[] {
  return reportLines(readFileSync(path, 'utf8'));
}

export function totalOf(decimals: readonly string[]): string {
  return decimals.reduce((total, decimal) => total.plus(decimal), new Decimal(0)).toFixed();
}
