import { groupBy } from '../lists';
import { Energy } from '../numbers/energy';
import { Decimal } from '../numbers/rounding';
import type { BonusRules, TierRules } from '../program/bonus-rules';
import type { Period } from '../reward/period';

/** What one statement says of one bonus. */
export interface BonusLine {
  readonly id: string;
  /** Of the acceptances or successes in its period. */
  readonly count: number;
  /** Below zero where a correction takes back what another period's statement gave. */
  readonly amount: string;
}

interface Rewarded {
  readonly rewards: readonly { readonly period: Period; readonly kwh: string }[];
}

/** What a contract has done in one statement's period. */
export interface Achievements extends Rewarded {
  readonly events: readonly { readonly isAccepted: boolean; readonly energy: Energy }[];
}

/** The contract's newest final statement of another period. */
export interface OtherStatement extends Rewarded {
  readonly bonuses: readonly BonusLine[];
}

export function looksAtOtherPeriods(bonus: BonusRules): boolean {
  return bonus.rule === 'tiers' || (bonus.rule === 'success' && bonus.times === 'first');
}

/**
 * The bonuses of one statement. One that spans periods is what all of them have earned together, less what the other
 * statements have given, so the sum is right in whatever order periods are closed and restated.
 */
export function periodBonuses(
  bonuses: readonly BonusRules[],
  achieved: Achievements,
  others: readonly OtherStatement[],
): BonusLine[] {
  return bonuses.flatMap((bonus) => {
    const line = lineFor(bonus, achieved, others);
    return line === undefined ? [] : { id: bonus.id, count: line.count, amount: line.amount.toFixed() };
  });
}

function lineFor(
  bonus: BonusRules,
  achieved: Achievements,
  others: readonly OtherStatement[],
): { count: number; amount: Decimal } | undefined {
  switch (bonus.rule) {
    case 'accepting': {
      const count = achieved.events.filter(({ isAccepted }) => isAccepted).length;
      return { count, amount: new Decimal(bonus.amount).times(count) };
    }
    case 'success': {
      const count = achieved.events.filter(({ energy }) => !energy.isLessThan(Energy.ofKwh(bonus.leastKwh))).length;
      if (bonus.times === 'each') return { count, amount: new Decimal(bonus.amount).times(count) };
      const given = givenBy(others, bonus.id);
      const hasSucceeded = count > 0 || linesOf(others, bonus.id).some((line) => line.count > 0);
      // Once it is given, a new version's amount does not change it.
      const earned = !hasSucceeded ? 0 : given.greaterThan(0) ? given : bonus.amount;
      return { count, amount: new Decimal(earned).minus(given) };
    }
    case 'tiers': {
      const seasons = new Set(achieved.rewards.flatMap(({ period }) => seasonOf(bonus, period) ?? []));
      const isInSeasons = ({ period }: { period: Period }): boolean => seasons.has(seasonOf(bonus, period) ?? NaN);
      const fellows = others.filter(({ rewards }) => rewards.some(isInSeasons));
      const rewards = [achieved, ...fellows].flatMap((each) => each.rewards).filter(isInSeasons);
      const earned = [...groupBy(rewards, ({ period }) => seasonOf(bonus, period)).values()].map((ofSeason) => {
        const kwh = Decimal.sum(...ofSeason.map((reward) => reward.kwh));
        return bonus.tiers.findLast(({ leastKwh }) => kwh.greaterThanOrEqualTo(leastKwh))?.amount ?? 0;
      });
      return { count: 0, amount: Decimal.sum(0, ...earned).minus(givenBy(fellows, bonus.id)) };
    }
    case 'joining':
    case 'ranking':
    case 'saving-days':
      return undefined;
  }
}

function linesOf(statements: readonly OtherStatement[], bonusId: string): BonusLine[] {
  return statements.flatMap(({ bonuses }) => bonuses.filter(({ id }) => id === bonusId));
}

function givenBy(statements: readonly OtherStatement[], bonusId: string): Decimal {
  return Decimal.sum(0, ...linesOf(statements, bonusId).map(({ amount }) => amount));
}

/** The year in which a period's season began, if it lies in one. */
function seasonOf({ season: { fromMonth, throughMonth } }: TierRules, period: Period): number | undefined {
  const [year, month] = [Number(period.slice(0, 4)), Number(period.slice(5, 7))];
  const monthsIn = (each: number): number => (each - fromMonth + 12) % 12;
  if (monthsIn(month) > monthsIn(throughMonth)) return undefined;
  return month < fromMonth ? year - 1 : year;
}
