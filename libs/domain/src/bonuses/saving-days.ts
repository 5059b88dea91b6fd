import { parseKwh } from '../numbers/kwh-text';
import type { SavingDaysRules } from '../program/bonus-rules';
import type { Entrant, Prize } from './award';

/** What a contract earns for saving on enough days, if anything. */
export function savingDaysAward(rules: SavingDaysRules, entrant: Entrant): (Prize & { days: number }) | undefined {
  const thresholdWh = BigInt(parseKwh(rules.aboveKwh));
  const days = entrant.dailySavings.filter(({ parts, partsPerWh }) => parts > thresholdWh * partsPerWh).length;
  if (days < rules.days || !entrant.tookPartThroughout || !entrant.consents.includes(rules.consent)) return undefined;

  const { amount } = rules.amountsByPlan.find(({ plan }) => entrant.plans.every((each) => each === plan)) ?? rules;
  return { amount, payment: rules.payment, days };
}
