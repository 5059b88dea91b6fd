import {
  type AchievedEvent,
  type BonusLine,
  type Comparison,
  compareMonth,
  comparisonIdOf,
  type Day,
  daysOfPeriod,
  type DemandEvent,
  Energy,
  formatDay,
  groupBy,
  measure,
  type Measurement,
  type MonthlyReward,
  outcomeOf,
  parseDay,
  type Period,
  periodBonuses,
  periodOf,
  type Program,
  shortfallIn,
  type Site,
  wholeMemberMonth,
} from '#domain';
import { figuresOf, isOfEvent, quantityOf, type ResultQuantity, type RewardFigures } from './rewards';

// One site from its readings to its money, without contracts or closes. The commands and the trials all go this way.

export interface PricedEvent extends DemandEvent {
  readonly id: string;
  readonly unitPrice: string;
}

export interface ComparedMonth {
  readonly rule: MonthlyReward;
  readonly month: string;
  readonly meteringDay: number | null;
}

export interface SiteResult<Workings = Measurement | Comparison> {
  readonly day: Day;
  readonly workings: Workings;
  readonly quantity: ResultQuantity;
  readonly isAccepted: boolean;
}

export interface SettledPeriod extends RewardFigures {
  readonly period: Period;
  readonly bonuses: readonly BonusLine[];
}

export function resultOfEvent(
  program: Program,
  event: PricedEvent,
  site: Site,
  isAccepted: boolean,
): SiteResult<Measurement> {
  const { id, day, direction, unitPrice } = event;
  const workings = measure(program, event, site, isAccepted);
  const named = { id, date: formatDay(day), direction, unitPrice };
  const quantity = quantityOf(program, named, outcomeOf(workings).energy, shortfallIn(program, workings));
  return { day, workings, quantity, isAccepted };
}

export function resultOfMonth(
  program: Program,
  { rule, month, meteringDay }: ComparedMonth,
  site: Site,
): SiteResult<Comparison> {
  const day = parseDay(daysOfPeriod(month).endsOn) - 1;
  const workings = compareMonth(rule, month, site, wholeMemberMonth(meteringDay)) as Comparison;
  const named = { id: comparisonIdOf(rule, month), date: formatDay(day), unitPrice: rule.unitPrice ?? '0' };
  const event = { ...named, direction: 'down', monthlyReward: rule.id } as const;
  return {
    day,
    workings,
    quantity: quantityOf(program, event, outcomeOf(workings).energy, Energy.ZERO),
    isAccepted: false,
  };
}

/** Period after period, so that a bonus that spans them stands where it is reached. */
export function settleResults(program: Program, results: readonly SiteResult[]): SettledPeriod[] {
  const statements: { rewards: { period: Period; kwh: string }[]; bonuses: BonusLine[] }[] = [];
  const inOrder = results.toSorted((a, b) => a.day - b.day);
  return [...groupBy(inOrder, ({ day }) => periodOf(program.reward, day))].map(([period, ofPeriod]) => {
    const { earned, explain } = figuresOf(
      program.reward,
      ofPeriod.map(({ quantity }) => quantity),
    );
    if (program.bonuses.length === 0) return { period, earned, explain, bonuses: [] };

    const events = ofPeriod.flatMap(({ quantity, isAccepted }): AchievedEvent[] =>
      isOfEvent(quantity) ? [{ bonuses: program.bonuses, isAccepted, ...quantity }] : [],
    );
    const rewards = [{ period, kwh: earned.kwh }];
    const bonuses = periodBonuses(program.bonuses, { rewards, events }, statements);
    statements.push({ rewards, bonuses });
    return { period, earned, explain, bonuses: bonuses.filter(({ amount }) => amount !== '0') };
  });
}
