import type { Amounts, EventRecord, RewardExplanation, Step } from '#contracts';
import {
  computeReward,
  Energy,
  itemAt,
  meanUnitPriceOf,
  type MonthlyQuantity,
  monthlyRewardOf,
  netEvents,
  type NettableQuantity,
  type Netting,
  policyOf,
  type Program,
  type Reward,
  type RewardRules,
  signedSumOf,
} from '#domain';
import type { Localized } from '#i18n';
import { roundingSteps, showEnergy, showMoney } from './figures';

export interface EventQuantity extends NettableQuantity {
  readonly eventId: string;
}

interface MonthQuantity extends MonthlyQuantity {
  readonly eventId: string;
  readonly name: Localized;
}

/** What one result brings to its period's reward. */
export type ResultQuantity = EventQuantity | MonthQuantity;

export interface RewardFigures {
  readonly earned: Amounts;
  /** On request, since that takes as long as the reward. */
  readonly explain: () => RewardExplanation;
}

/** `program` is the version that the event was called under. */
export function quantityOf(
  program: Program,
  event: Pick<EventRecord, 'id' | 'date' | 'direction' | 'unitPrice' | 'monthlyReward'>,
  energy: Energy,
  shortfall: Energy,
): ResultQuantity {
  const { id: eventId, date, direction, unitPrice, monthlyReward } = event;
  if (monthlyReward === undefined) {
    const isNettedOverPeriod = program.quantity.negativeIsZero === 'per-period';
    return { eventId, date, direction, unitPrice, energy, shortfall, isNettedOverPeriod };
  }
  const rule = monthlyRewardOf(program, monthlyReward);
  return { eventId, date, unitPrice, energy, fixedAmount: rule.amount ?? '0', name: policyOf(rule).nameOf(rule) };
}

export function isOfEvent(quantity: ResultQuantity): quantity is EventQuantity {
  return 'shortfall' in quantity;
}

/** One contract's reward for one period. */
export function figuresOf(rules: RewardRules, quantities: readonly ResultQuantity[]): RewardFigures {
  const events = quantities.filter(isOfEvent);
  const months = quantities.filter((each): each is MonthQuantity => !isOfEvent(each));
  const netting = netEvents(rules, events);
  const reward = computeReward(rules, netting.counted, months);
  let explanation: RewardExplanation | undefined;
  return {
    earned: { kwh: reward.energy.toKwh(), amount: reward.amount.toFixed(), tax: reward.tax.toFixed() },
    explain: () => (explanation ??= explainReward(rules, { events, months, netting, reward })),
  };
}

interface Workings {
  readonly events: readonly EventQuantity[];
  readonly months: readonly MonthQuantity[];
  readonly netting: Netting<EventQuantity>;
  readonly reward: Reward;
}

function explainReward(rules: RewardRules, workings: Workings): RewardExplanation {
  const { events, months, netting, reward } = workings;
  const measured = Energy.sum(events.map(({ energy }) => energy));
  const explanation: RewardExplanation = {
    events: events.map((event, index) => explainEvent(event, itemAt(netting.counted, index))),
    sumKwh: showEnergy(measured),
    exactSumKwh: measured.toKwhFraction(),
    meanUnitPrice: showMoney(meanUnitPriceOf(reward.ofEvents)),
    steps: [
      ...(events.length > 0 || months.length === 0 ? stepsOfEvents(rules, workings) : []),
      ...stepsOfSum(rules, workings),
    ],
  };
  if (events.some(({ isNettedOverPeriod, shortfall }) => isNettedOverPeriod || shortfall.parts > 0n)) {
    explanation.balanceKwh = showEnergy(signedSumOf(netting.afterDayRounding));
  }
  if (months.length === 0) return explanation;
  explanation.monthly = months.map(({ eventId, name, energy, unitPrice, fixedAmount }, index) => {
    const priced = itemAt(reward.ofMonths, index);
    const figures = {
      kwh: showEnergy(energy),
      rewardedKwh: showEnergy(priced.energy),
      amount: priced.amount.toFixed(),
    };
    return { eventId, name, unitPrice, fixedAmount, ...figures };
  });
  return explanation;
}

function explainEvent(event: EventQuantity, counted: EventQuantity): RewardExplanation['events'][number] {
  const { eventId, energy, shortfall, unitPrice } = event;
  const line: RewardExplanation['events'][number] = { eventId, kwh: showEnergy(energy), unitPrice };
  if (shortfall.parts > 0n) line.shortfallKwh = showEnergy(shortfall);
  if (counted !== event && showEnergy(counted.energy) !== line.kwh) line.nettedKwh = showEnergy(counted.energy);
  return line;
}

function stepsOfEvents(rules: RewardRules, { events, netting, reward: { ofEvents } }: Workings): Step[] {
  const sums = new Map<readonly EventQuantity[], string>();
  function sumOf(some: readonly EventQuantity[]): string {
    if (!sums.has(some)) sums.set(some, showEnergy(Energy.sum(some.map(({ energy }) => energy))));
    return sums.get(some) ?? '0';
  }
  const { afterDays, afterDayRounding, counted } = netting;
  return [
    ...ifChanged({ rule: 'net-day', before: sumOf(events), after: sumOf(afterDays) }),
    ...roundingSteps(rules.dayRounding, {
      rule: 'round-day',
      before: sumOf(afterDays),
      after: sumOf(afterDayRounding),
    }),
    ...ifChanged({ rule: 'net-period', before: sumOf(afterDayRounding), after: sumOf(counted) }),
    ...roundingSteps(rules.periodRounding, {
      rule: 'round-period',
      before: sumOf(counted),
      after: showEnergy(ofEvents.energy),
    }),
    ...roundingSteps(rules.amountRounding, {
      rule: 'round-amount',
      before: showMoney(ofEvents.unroundedAmount),
      after: showMoney(ofEvents.amount),
    }),
  ];
}

function stepsOfSum(rules: RewardRules, { months, reward }: Workings): Step[] {
  const { ofEvents, uncappedAmount, amount, unroundedTax, tax } = reward;
  const steps: Step[] = [];
  if (months.length > 0) {
    steps.push({ rule: 'add-monthly', before: showMoney(ofEvents.amount), after: showMoney(uncappedAmount) });
  }
  if (!amount.equals(uncappedAmount)) {
    steps.push({ rule: 'cap', before: showMoney(uncappedAmount), after: showMoney(amount) });
  }
  const rounded: Step = { rule: 'round-tax', before: showMoney(unroundedTax), after: showMoney(tax) };
  return [...steps, ...roundingSteps(rules.tax?.rounding, rounded)];
}

function ifChanged(step: Step): Step[] {
  return step.before === step.after ? [] : [step];
}
