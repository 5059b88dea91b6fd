import { Decimal } from '../numbers/rounding';
import { isListed } from './bonus-rules';
import type { Program } from './program';

interface Inconsistency {
  readonly path: (string | number)[];
  readonly message: string;
}

/** Rules that are each well-formed, but cannot hold together. */
export function inconsistenciesOf(program: Program): Inconsistency[] {
  const { runs, membership, events, reward, closing, payment, bonuses } = program;
  const found: Inconsistency[] = [];
  const insist = (holds: boolean, path: Inconsistency['path'], message: string): void => {
    if (!holds) found.push({ path, message });
  };

  const isYen = reward.unit === 'JPY';
  insist(isYen === (payment.method !== 'points'), ['payment', 'method'], `cannot pay a reward in ${reward.unit}`);
  const isWhole = (step = '1'): boolean => !isYen || /^\d+(\.0+)?$/.test(step);
  insist(isWhole(reward.amountRounding.to), ['reward', 'amountRounding', 'to'], 'must be whole yen');
  insist(isWhole(reward.tax?.rounding.to), ['reward', 'tax', 'rounding', 'to'], 'must be whole yen');

  const isCampaign = closing.final.on === 'campaign-close';
  if (isCampaign) {
    insist(runs.from !== null && runs.through !== null, ['runs'], 'a campaign needs a first and a last day');
    insist(closing.preliminary === null, ['closing', 'preliminary'], 'a campaign has no preliminary statement');
    insist(closing.lateReadingDays === 0, ['closing', 'lateReadingDays'], 'must be 0 in a campaign');
  }

  bonuses.forEach((bonus, index) => {
    const path = ['bonuses', index];
    insist(!isListed(bonus) || (isCampaign && isYen), path, 'needs a campaign that pays yen');
    insist(bonuses.findIndex(({ id }) => id === bonus.id) === index, [...path, 'id'], 'is taken');
    if (bonus.rule === 'saving-days') {
      const isKnown = membership.presumedConsents.some(({ id }) => id === bonus.consent);
      insist(isKnown, [...path, 'consent'], 'is none of the presumed consents');
    }
    if (bonus.rule === 'accepting') insist(events.needsAcceptance, path, 'needs events.needsAcceptance');
    if (bonus.rule === 'tiers') {
      bonus.tiers.forEach((tier, place) => {
        const below = bonus.tiers[place - 1];
        for (const name of ['leastKwh', 'amount'] as const) {
          const rises = below === undefined || new Decimal(tier[name]).greaterThan(below[name]);
          insist(rises, [...path, 'tiers', place, name], 'must be more than that of the tier before');
        }
      });
    }
  });
  return found;
}
