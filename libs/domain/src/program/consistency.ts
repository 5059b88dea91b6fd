import type { Phrase } from '#i18n';
import { Decimal } from '../numbers/rounding';
import { monthsOfSeason } from '../time/season';
import { phrase } from './phrases';
import type { Program } from './program';

interface Inconsistency {
  readonly path: (string | number)[];
  readonly reason: Phrase;
}

/** Rules that are each well-formed, but cannot hold together. */
export function inconsistenciesOf(program: Program): Inconsistency[] {
  const { runs, membership, events, reward, closing, payment, bonuses, monthlyRewards = [] } = program;
  const found: Inconsistency[] = [];
  const insist = (holds: boolean, path: Inconsistency['path'], reason: Phrase): void => {
    if (!holds) found.push({ path, reason });
  };

  const hasEvents = events.directions.length > 0;
  insist(hasEvents || monthlyRewards.length > 0, ['events', 'directions'], phrase('nothing-to-measure'));

  const months = (reward.seasons ?? []).flatMap(monthsOfSeason);
  insist((reward.period === 'season') === months.length > 0, ['reward', 'seasons'], phrase('seasons-go-with-season'));
  insist(new Set(months).size === months.length, ['reward', 'seasons'], phrase('seasons-overlap'));

  monthlyRewards.forEach(({ id, amount, unitPrice }, index) => {
    const path = ['monthlyRewards', index];
    insist(reward.period !== 'day', path, phrase('monthly-reward-needs-months'));
    insist(amount !== null || unitPrice !== null, path, phrase('monthly-reward-pays-nothing'));
    insist(monthlyRewards.findIndex((other) => other.id === id) === index, [...path, 'id'], phrase('monthly-id-taken'));
  });

  const isYen = reward.unit === 'JPY';
  insist(
    isYen === (payment.method !== 'points'),
    ['payment', 'method'],
    phrase('payment-method-unfit', { unit: reward.unit }),
  );
  const isWhole = (step = '1'): boolean => !isYen || /^\d+(\.0+)?$/.test(step);
  insist(isWhole(reward.amountRounding.to), ['reward', 'amountRounding', 'to'], phrase('must-be-whole-yen'));
  insist(isWhole(reward.tax?.rounding.to), ['reward', 'tax', 'rounding', 'to'], phrase('must-be-whole-yen'));

  const isCampaign = closing.final.on === 'campaign-close';
  if (isCampaign) {
    insist(runs.from !== null && runs.through !== null, ['runs'], phrase('campaign-needs-dates'));
    insist(closing.preliminary === null, ['closing', 'preliminary'], phrase('campaign-has-no-preliminary'));
    insist(closing.lateReadingDays === 0, ['closing', 'lateReadingDays'], phrase('campaign-has-no-late-readings'));
  }

  bonuses.forEach((bonus, index) => {
    const path = ['bonuses', index];
    if (bonus.rule === 'ranking') insist(isCampaign && isYen, path, phrase('bonus-needs-campaign'));
    insist(bonuses.findIndex(({ id }) => id === bonus.id) === index, [...path, 'id'], phrase('bonus-id-taken'));
    if (bonus.rule === 'saving-days') {
      insist(isCampaign, path, phrase('saving-days-need-campaign'));
      const isFit = isYen === (bonus.payment.method !== 'points');
      insist(isFit, [...path, 'payment', 'method'], phrase('payment-method-unfit', { unit: reward.unit }));
      const isKnown = membership.presumedConsents.some(({ id }) => id === bonus.consent);
      insist(isKnown, [...path, 'consent'], phrase('bonus-consent-unknown'));
    }
    if (bonus.rule === 'tiers') {
      bonus.tiers.forEach((tier, place) => {
        const below = bonus.tiers[place - 1];
        for (const name of ['leastKwh', 'amount'] as const) {
          const rises = below === undefined || new Decimal(tier[name]).greaterThan(below[name]);
          insist(rises, [...path, 'tiers', place, name], phrase('tiers-must-rise'));
        }
      });
    }
  });
  return found;
}
