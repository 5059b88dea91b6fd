import { groupBy, sum } from '../lists';
import { Energy } from '../numbers/energy';
import { Decimal } from '../numbers/rounding';
import type { BonusRules, SeasonDaysRules, TierRules } from '../program/bonus-rules';
import { signedSumOf } from '../reward/netting';
import { monthsOfPeriod, type Period } from '../reward/period';
import type { IsoDate } from '../time/dates';
import { seasonStartOf } from '../time/season';

/** What one statement says of one bonus. */
export interface BonusLine {
  readonly id: string;
  /** Of the acceptances, successes or days of saving in its period. */
  readonly count: number;
  /** Below zero where a correction takes back what another period's statement gave. */
  readonly amount: string;
}

interface Rewarded {
  readonly rewards: readonly { readonly period: Period; readonly kwh: string }[];
}

export interface AchievedEvent {
  /** Of the version that it was called under. */
  readonly bonuses: readonly BonusRules[];
  readonly date: IsoDate;
  readonly isAccepted: boolean;
  readonly energy: Energy;
  readonly shortfall: Energy;
}

/** What a contract has done in one statement's period. */
interface Achievements extends Rewarded {
  /** In order of time. */
  readonly events: readonly AchievedEvent[];
}

/** The contract's newest final statement of another period. */
interface OtherStatement extends Rewarded {
  readonly bonuses: readonly BonusLine[];
}

function isOfSeason(bonus: BonusRules): bonus is TierRules | SeasonDaysRules {
  return bonus.rule === 'tiers' || bonus.rule === 'season-days';
}

export function looksAtOtherPeriods(bonus: BonusRules): boolean {
  return isOfSeason(bonus) || (bonus.rule === 'success' && bonus.times === 'first');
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
  if (bonuses.length === 0 && achieved.events.every((event) => event.bonuses.length === 0)) return [];
  // An id stands for one rule in all versions.
  const ofEvents = achieved.events.flatMap((event) => event.bonuses).filter((bonus) => !isOfSeason(bonus));
  return [...groupBy([...bonuses, ...ofEvents], ({ id }) => id)].flatMap(([id, [bonus]]) => {
    const earnings =
      bonus.rule === 'season-days'
        ? savingDaysIn(bonus, achieved).map(() => bonus.amount)
        : achieved.events.flatMap((event) => earnedBy(event, id) ?? []);
    const amount = amountOf(bonus, earnings, achieved, others);
    return amount === undefined ? [] : { id, count: earnings.length, amount: amount.toFixed() };
  });
}

/** The same achievements, set against what the other statements say now. */
export function renewSpanningBonuses(
  bonuses: readonly BonusRules[],
  lines: readonly BonusLine[],
  achieved: Rewarded,
  others: readonly OtherStatement[],
): BonusLine[] {
  return lines.map((line) => {
    const bonus = bonuses.find(({ id }) => id === line.id);
    if (bonus === undefined || !looksAtOtherPeriods(bonus)) return line;
    const each = bonus.rule === 'success' && !new Decimal(line.amount).greaterThan(0) ? bonus.amount : line.amount;
    const earnings = new Array<string>(line.count).fill(each);
    return { ...line, amount: amountOf(bonus, earnings, achieved, others)?.toFixed() ?? line.amount };
  });
}

function earnedBy({ bonuses, isAccepted, energy }: AchievedEvent, bonusId: string): string | undefined {
  const bonus = bonuses.find(({ id }) => id === bonusId);
  if (bonus?.rule === 'accepting' && isAccepted) return bonus.amount;
  return bonus?.rule === 'success' && !energy.isLessThan(Energy.ofKwh(bonus.leastKwh)) ? bonus.amount : undefined;
}

function amountOf(
  bonus: BonusRules,
  earnings: readonly string[],
  achieved: Rewarded,
  others: readonly OtherStatement[],
): Decimal | undefined {
  if (bonus.rule === 'tiers') return tierAmount(bonus, achieved, others);
  if (bonus.rule === 'season-days') return seasonDaysAmount(bonus, earnings.length, achieved, others);
  if (bonus.rule !== 'accepting' && bonus.rule !== 'success') return undefined;
  if (!looksAtOtherPeriods(bonus)) return Decimal.sum(0, ...earnings);

  const given = givenBy(others, bonus.id);
  const hasSucceeded = earnings.length > 0 || linesOf(others, bonus.id).some(({ count }) => count > 0);
  // Once it is given, a new version's amount does not change it.
  const earned = !hasSucceeded ? 0 : given.greaterThan(0) ? given : (earnings[0] ?? bonus.amount);
  return new Decimal(earned).minus(given);
}

function tierAmount(bonus: TierRules, achieved: Rewarded, others: readonly OtherStatement[]): Decimal {
  const seasonOf = ({ period }: { period: Period }): string | undefined => seasonStartOf(bonus.season, period);
  const seasons = new Set(achieved.rewards.flatMap((reward) => seasonOf(reward) ?? []));
  const isInSeasons = (reward: { period: Period }): boolean => seasons.has(seasonOf(reward) ?? '');
  const fellows = others.filter(({ rewards }) => rewards.some(isInSeasons));
  const rewards = [achieved, ...fellows].flatMap((each) => each.rewards).filter(isInSeasons);
  const earned = [...groupBy(rewards, seasonOf).values()].map((ofSeason) => {
    const kwh = Decimal.sum(...ofSeason.map((reward) => reward.kwh));
    const reached = bonus.tiers.findLast(({ leastKwh, bound }) =>
      bound === 'above' ? kwh.greaterThan(leastKwh) : kwh.greaterThanOrEqualTo(leastKwh),
    );
    return reached?.amount ?? 0;
  });
  return Decimal.sum(0, ...earned).minus(givenBy(fellows, bonus.id));
}

/** A statement has one count of days, so it counts toward one season: the first that it touches. */
function seasonOfStatement({ season }: SeasonDaysRules, { rewards }: Rewarded): string | undefined {
  const months = rewards.flatMap(({ period }) => monthsOfPeriod(period)).sort();
  return months.map((month) => seasonStartOf(season, month)).find((start) => start !== undefined);
}

function savingDaysIn(bonus: SeasonDaysRules, achieved: Achievements): IsoDate[] {
  const season = seasonOfStatement(bonus, achieved);
  const events = achieved.events.filter(({ date }) => season && seasonStartOf(bonus.season, date) === season);
  return [...groupBy(events, ({ date }) => date)]
    .filter(([, ofDay]) => Energy.ofKwh(bonus.aboveKwh).isLessThan(signedSumOf(ofDay)))
    .map(([date]) => date);
}

function seasonDaysAmount(
  bonus: SeasonDaysRules,
  ownDays: number,
  achieved: Rewarded,
  others: readonly OtherStatement[],
): Decimal {
  const season = seasonOfStatement(bonus, achieved);
  const fellows = others.filter((other) => season && seasonOfStatement(bonus, other) === season);
  const days = ownDays + sum(linesOf(fellows, bonus.id).map(({ count }) => count));
  return new Decimal(days >= bonus.days ? bonus.amount : 0).minus(givenBy(fellows, bonus.id));
}

/** What a bonus's id stands for in every version. Statements under different versions add up only while this stays. */
export function fixedPartOf(bonus: BonusRules): object {
  if (isOfSeason(bonus)) return bonus;
  return { rule: bonus.rule, times: bonus.rule === 'success' ? bonus.times : undefined };
}

function linesOf(statements: readonly OtherStatement[], bonusId: string): BonusLine[] {
  return statements.flatMap(({ bonuses }) => bonuses.filter(({ id }) => id === bonusId));
}

function givenBy(statements: readonly OtherStatement[], bonusId: string): Decimal {
  return Decimal.sum(0, ...linesOf(statements, bonusId).map(({ amount }) => amount));
}
