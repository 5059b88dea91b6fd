import type { Program } from './program';

export interface Inconsistency {
  readonly path: (string | number)[];
  readonly message: string;
}

/** Rules that are each well-formed, but cannot hold together. */
export function inconsistenciesOf({ runs, membership, reward, closing, payment, bonuses }: Program): Inconsistency[] {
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
    insist(isCampaign && isYen, ['bonuses', index], 'needs a campaign that pays yen');
    insist(bonuses.findIndex(({ id }) => id === bonus.id) === index, ['bonuses', index, 'id'], 'is taken');
    const isKnown = bonus.rule === 'ranking' || membership.presumedConsents.some(({ id }) => id === bonus.consent);
    insist(isKnown, ['bonuses', index, 'consent'], 'is none of the presumed consents');
  });
  return found;
}
