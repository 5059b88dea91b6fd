import type { Phrase } from '#i18n';
import { nameOfGridArea } from '../contracts/words';
import { percentOf } from '../evaluation/baseline-errors';
import { LIKE_DAYS } from '../evaluation/like-days';
import { parseEventTime } from '../events/event';
import { groupBy } from '../lists';
import { Decimal } from '../numbers/rounding';
import type { Program } from '../program/program';
import { periodOf } from '../reward/period';
import { type IsoDate, monthOf } from '../time/dates';
import { parseDay } from '../time/day';
import type { ValueAssumptions } from './assumptions';
import { addCosts, type Cost, shareCosts } from './cost';
import { BASES, cellsOf, effectIn, realCellsOf } from './effect';
import type { EventFacts, ProgramCosts } from './facts';
import { addUp, type ValuedEvent } from './figures';
import { phrase } from './phrases';
import type { SpanValue, ValueReport } from './report-schema';

export interface ValueInputs {
  readonly program: Program;
  /** Whole periods of them, since they share its cost. */
  readonly events: readonly EventFacts[];
  readonly posted: ProgramCosts;
  readonly assumptions: ValueAssumptions;
  readonly from?: IsoDate;
  readonly through?: IsoDate;
}

/** As the government's requests to save divide a fiscal year. */
const SEASONS = [
  { fromMonth: 4, throughMonth: 6 },
  { fromMonth: 7, throughMonth: 9 },
  { fromMonth: 10, throughMonth: 11 },
  { fromMonth: 12, throughMonth: 3 },
];

/** What a program's events earned the retailer, by event, month and season, and in all. */
export function valueOf({ program, posted, from = '0000', through = '9999', ...inputs }: ValueInputs): ValueReport {
  const given = { ...inputs.assumptions, ...(program.reward.unit === 'JPY' && { yenPerPoint: '1' }) };
  const costs = shareCosts(inputs.events, posted, program.reward);
  const others = costs.others.filter(({ month }) => month >= monthOf(from) && month <= monthOf(through));
  const events = inputs.events
    .filter(({ date }) => date >= from && date <= through)
    .sort((a, b) => (a.date + a.start).localeCompare(b.date + b.start))
    .map((facts) => valueEvent(facts, costs.ofEvents.get(facts) ?? addCosts([]), given));

  function spanOf(some: readonly ValuedEvent[], more: typeof others): SpanValue {
    const counts = BASES.map((basis) => [basis, some.filter((event) => event.basis === basis).length]);
    const figures = addUp(
      some,
      more.map(({ cost }) => cost),
      given,
    );
    return { events: Object.fromEntries(counts) as SpanValue['events'], ...figures };
  }
  function spansBy(nameOf: (dateOrMonth: string) => string): ValueReport['months'] {
    const ofEvents = groupBy(events, ({ facts }) => nameOf(facts.date));
    const ofOthers = groupBy(others, ({ month }) => nameOf(month));
    return [...new Set([...ofEvents.keys(), ...ofOthers.keys()])]
      .sort()
      .map((period) => ({ period, ...spanOf(ofEvents.get(period) ?? [], ofOthers.get(period) ?? []) }));
  }
  const bySeason = { ...program.reward, period: 'season' as const, seasons: SEASONS };
  const report = {
    program: program.id,
    events: events.map((event) => lineOf(event, given)),
    months: spansBy((date) => monthOf(date)),
    seasons: spansBy((date) => periodOf(bySeason, parseDay(`${monthOf(date)}-01`))),
    total: spanOf(events, others),
  };
  return { ...report, assumptions: assumptionsOf(report, program, given) };
}

function valueEvent(facts: EventFacts, cost: Cost, { peakHours }: ValueAssumptions): ValuedEvent {
  const cells = cellsOf(facts);
  const real = realCellsOf(facts, cells);
  return {
    facts,
    cost,
    basis: real.basis,
    byBaseline: effectIn(facts, cells, peakHours),
    real: effectIn(facts, real.cells, peakHours),
    margin: effectIn(facts, real.margin, []),
  };
}

function lineOf(event: ValuedEvent, given: ValueAssumptions): ValueReport['events'][number] {
  const { id: eventId, date, start, end, direction, unitPrice, likeDays, prices } = event.facts;
  const { startSlot } = parseEventTime(event.facts);
  const unpriced = cellsOf(event.facts).filter(({ area, slot }) => (prices[area]?.[slot - startSlot] ?? null) === null);
  const errorOf = ({ baselineKwh, actualKwh }: NonNullable<typeof likeDays>): string | null =>
    percentOf(new Decimal(baselineKwh).minus(actualKwh), new Decimal(actualKwh));
  return {
    eventId,
    date,
    start,
    end,
    direction,
    unitPrice,
    basis: event.basis,
    ...addUp([event], [], given),
    likeDays: likeDays && { ...likeDays, biasPercent: errorOf(likeDays) },
    areasWithoutPrice: [...new Set(unpriced.map(({ area }) => area))].sort(),
  };
}

function assumptionsOf(
  { events, total }: Omit<ValueReport, 'assumptions'>,
  { reward, monthlyRewards = [] }: Program,
  { marginPerKwh, yenPerPoint, peakHours, yenPerKw }: ValueAssumptions,
): Phrase[] {
  const unpriced = events.filter(({ areasWithoutPrice }) => areasWithoutPrice.length > 0);
  const unchecked = events.filter(({ basis, measuredSites }) => basis === 'baseline' && measuredSites > 0).length;
  const { 'control-group': controlled, 'like-days': corrected } = total.events;
  const [first] = unpriced;
  return [
    first &&
      phrase('value-lacks-prices', {
        count: unpriced.length,
        date: first.date,
        areas: first.areasWithoutPrice.map(nameOfGridArea),
      }),
    controlled > 0 && phrase('value-by-control-group', { count: controlled }),
    corrected > 0 &&
      phrase('value-by-like-days', { count: corrected, days: LIKE_DAYS.most, sites: LIKE_DAYS.mostSites }),
    unchecked > 0 && phrase('value-by-baseline', { count: unchecked }),
    phrase('value-at-market-price'),
    phrase('value-without-rebound'),
    marginPerKwh === null ? phrase('value-without-margin') : phrase('value-with-margin', { marginPerKwh }),
    phrase('value-shares-costs'),
    total.isCostEstimated && phrase('value-estimates-costs'),
    reward.unit === 'points' && phrase('value-of-a-point', { yenPerPoint }),
    monthlyRewards.length > 0 && phrase('value-without-months'),
    peakHours.length > 0 && yenPerKw !== null && phrase('value-of-capacity', { count: peakHours.length, yenPerKw }),
  ].filter((assumption) => typeof assumption === 'object');
}
