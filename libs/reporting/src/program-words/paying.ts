import type { BonusRules, ClosingRules, Discount, Moment, Payment, Program, RewardRules } from '#domain';
import { either, listed, money, monthName, plural, rounded, type Sentences, spaced, type Unit } from './phrases';

const REDUCES: Record<Discount['reduces'], string> = {
  'whole-bill': 'the whole bill',
  'all-but-levy': 'all of the bill but the renewable energy levy',
  'basic-and-energy': 'the basic and energy charges',
};

const EXCESS: Record<Discount['excess'], string> = {
  lapses: 'what is left over lapses',
  'all-by-transfer': 'all of it is paid by bank transfer instead',
  'carries-over': 'the rest goes on to the next bill',
};

const AT_END: Record<Discount['atEnd'], string> = {
  'forfeited-with-supply': 'What is open when the supply ends is forfeited',
  'forfeited-with-membership': 'What is open when the membership ends is forfeited',
  'zero-without-whole-bill': 'It is lost if the supply ends without a whole bill to take it',
  transferred: 'What is open when the supply ends is paid by bank transfer',
};

export function describeReward({
  period,
  periodRounding,
  amountRounding,
  unit,
  tax,
  corrections,
}: RewardRules): Sentences {
  return [
    `Each ${period} earns its events' kWh${periodRounding === null ? '' : `, added up and ${rounded(periodRounding)},`} times their price, ${rounded(amountRounding, unit)}.`,
    tax && `${tax.percent}% of tax comes on top, ${rounded(tax.rounding, unit)}.`,
    corrections === 'any-time'
      ? 'A corrected reading changes what is paid at any time.'
      : 'A corrected reading changes what is paid until the final statement.',
  ];
}

export function describeClosing(rules: ClosingRules): Sentences {
  const { preliminary, final, objectionDays, lateReadingDays, holdsWhenMissing: limit } = rules;
  return [
    preliminary && `A preliminary statement goes out ${when(preliminary)}.`,
    final.on === 'campaign-close'
      ? 'One final statement covers the whole campaign, when an operator closes it.'
      : `The final statement goes out ${when(final)}.`,
    objectionDays === 0 ? 'Nobody can object to it.' : `A member can object for ${plural(objectionDays, 'day')}.`,
    lateReadingDays > 0 &&
      `A site that lacks readings waits for them through ${plural(lateReadingDays, 'day')} after the period.`,
    rules.needsMembership && 'A site that no longer takes part on the day of its statement gets nothing.',
    limit &&
      `The close waits while ${limit.percent}% of an area's sites, and at least ${limit.sites}, lack a day's readings.`,
  ];
}

function when(moment: Moment): string {
  return moment.on === 'day'
    ? `at ${moment.at}, ${plural(moment.daysAfter, 'day')} after the period`
    : `at ${moment.at} on business day ${moment.businessDay}, ${plural(moment.monthsAfter, 'month')} after the period`;
}

export function describePayment(payment: Payment): string {
  if (payment.method === 'points') return 'It is granted as points.';
  if (payment.method === 'transfer') return 'It is paid by bank transfer.';
  if (payment.method === 'free-bill') return 'The next bill is free.';
  const { firstBill } = payment;
  const ifFirst =
    firstBill && firstBill.ifReadOnTheFirst !== firstBill.monthsAfter
      ? ` (${firstBill.ifReadOnTheFirst} if the meter is read on the 1st)`
      : '';
  const bill =
    firstBill === null ? 'the next bill' : `the bill of ${plural(firstBill.monthsAfter, 'month')} later${ifFirst}`;
  return `It comes off ${bill}, and reduces ${REDUCES[payment.reduces]}. If it is larger, ${EXCESS[payment.excess]}. ${AT_END[payment.atEnd]}.`;
}

export function describeBonuses({ bonuses, reward }: Program): Sentences {
  return bonuses.map((bonus) => `${bonus.id}: ${describeBonus(bonus, reward.unit)}`);
}

function describeBonus(bonus: BonusRules, unit: Unit): string {
  switch (bonus.rule) {
    case 'joining':
      return `${money(bonus.amount, unit)} for joining, once for a contract.`;
    case 'accepting':
      return `${money(bonus.amount, unit)} for each event that is accepted.`;
    case 'success':
      return `${money(bonus.amount, unit)} for ${bonus.times === 'each' ? 'each' : 'the first'} event that counts ${bonus.leastKwh} kWh or more.`;
    case 'tiers': {
      const tiers = bonus.tiers.map(({ leastKwh, amount }) => `${money(amount, unit)} from ${leastKwh} kWh`);
      return `for the total of ${monthName(bonus.season.fromMonth)} through ${monthName(bonus.season.throughMonth)}, ${either(tiers)}, whichever is highest.`;
    }
    case 'saving-days': {
      const byPlan = bonus.amountsByPlan.map(({ plan, amount }) => `${money(amount, unit)} on the plan ${plan}`);
      const amount = `${money(bonus.amount, unit)}${byPlan.length === 0 ? '' : ` (${listed(byPlan)})`}`;
      return `${amount} for saving more than ${bonus.aboveKwh} kWh on ${plural(bonus.days, 'day')}, under the terms "${bonus.consent}". ${describePayment(bonus.payment)}`;
    }
    case 'ranking': {
      const classes = bonus.classes.map(({ voltages, places, prize }) => {
        const won =
          prize === 'free-bill' ? 'a free bill.' : `${money(prize.amount, unit)}. ${describePayment(prize.payment)}`;
        return `The top ${places} at ${either(voltages.map(spaced))} voltage get ${won}`;
      });
      return `customers are ranked by their kWh${bonus.needsDemandWithinTarget ? ', if their combined demand stayed within a target' : ''}. ${classes.join(' ')}`;
    }
  }
}
