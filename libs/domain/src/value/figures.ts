import { EventSums } from '../evaluation/event-sums';
import { sum } from '../lists';
import { Decimal } from '../numbers/rounding';
import type { ValueAssumptions } from './assumptions';
import { addCosts, type Cost } from './cost';
import { addEffects, type Basis, type Effect, sumIfKnown } from './effect';
import type { EventFacts } from './facts';
import type { ValueFigures, ValueOutcome } from './report-schema';

export interface ValuedEvent {
  readonly facts: EventFacts;
  readonly basis: Basis;
  readonly cost: Cost;
  readonly byBaseline: Effect;
  readonly real: Effect;
  readonly margin: Effect;
}

/** A sum of thirds falls short of its true value in the hundredth place, which must not decide a tie. */
export function shown(figure: Decimal, places: number): string {
  return figure.toDecimalPlaces(30, Decimal.ROUND_HALF_UP).toDecimalPlaces(places, Decimal.ROUND_HALF_UP).toFixed();
}

const inKwh = (figure: Decimal): string => shown(figure, 3);
const inYen = (figure: Decimal): string => shown(figure, 2);

/** Of some events together, with the costs that belong to none. */
export function addUp(events: readonly ValuedEvent[], others: readonly Cost[], given: ValueAssumptions): ValueFigures {
  const sums = events.map(({ facts }) => new EventSums(facts.sums));
  const [called, accepted] = [
    events.map(({ facts }) => facts.calledSites),
    events.map(({ facts }) => facts.acceptedSites),
  ];
  const { isEstimate, ...parts } = addCosts([...events.map(({ cost }) => cost), ...others]);
  const costYen = Decimal.sum(parts.reward, parts.bonus, parts.tax).times(given.yenPerPoint);
  const real = addEffects(events.map((event) => event.real));
  return {
    members: Math.max(0, ...called),
    calledSites: sum(called),
    acceptedSites: accepted.every((sites) => sites === null) ? null : sum(accepted.map((sites) => sites ?? 0)),
    measuredSites: sum(sums.map((each) => each.sites('measured'))),
    paidKwh: inKwh(Decimal.sum(0, ...sums.map((each) => each.energy('quantity').toDecimalKwh()))),
    rewardYen: inYen(parts.reward.times(given.yenPerPoint)),
    bonusYen: inYen(parts.bonus.times(given.yenPerPoint)),
    taxYen: inYen(parts.tax.times(given.yenPerPoint)),
    costYen: inYen(costYen),
    isCostEstimated: isEstimate,
    ...outcomeOf(addEffects(events.map(({ byBaseline }) => byBaseline)), costYen, given),
    real: { ...outcomeOf(real, costYen, given), interval: intervalOf(events, real, costYen, given) },
  };
}

function gainOf({ kwh, avoidedYen }: Effect, marginPerKwh: string | null): Decimal | null {
  return avoidedYen?.minus(kwh.times(marginPerKwh ?? 0)) ?? null;
}

function outcomeOf(effect: Effect, costYen: Decimal, { marginPerKwh, yenPerKw }: ValueAssumptions): ValueOutcome {
  const { kwh, movedKwh, hours, peakKw, avoidedYen, capacityKw } = effect;
  const gain = gainOf(effect, marginPerKwh);
  return {
    netKwh: inKwh(kwh),
    meanKw: hours === 0 ? '0' : inKwh(movedKwh.dividedBy(hours)),
    peakKw: inKwh(peakKw),
    avoidedYen: avoidedYen && inYen(avoidedYen),
    salesLostYen: marginPerKwh === null ? null : inYen(kwh.times(marginPerKwh)),
    resultYen: gain && inYen(gain.minus(costYen)),
    costPerKwh: movedKwh.greaterThanOrEqualTo('0.0005') ? inYen(costYen.dividedBy(movedKwh)) : null,
    capacityKw: inKwh(capacityKw),
    capacityYen: yenPerKw === null ? null : inYen(capacityKw.times(yenPerKw)),
  };
}

/** Each event draws its own control group, so their errors add as squares. */
function intervalOf(
  events: readonly ValuedEvent[],
  real: Effect,
  costYen: Decimal,
  { marginPerKwh }: ValueAssumptions,
): ValueFigures['real']['interval'] {
  const margins = events.filter(({ basis }) => basis === 'control-group').map(({ margin }) => margin);
  if (margins.length === 0) return null;
  const ofKwh = Decimal.sum(...margins.map(({ kwh }) => kwh.pow(2))).sqrt();
  const ofYen = sumIfKnown(margins.map((margin) => gainOf(margin, marginPerKwh)?.pow(2) ?? null))?.sqrt();
  const result = gainOf(real, marginPerKwh)?.minus(costYen);
  return {
    netKwh: { low: inKwh(real.kwh.minus(ofKwh)), high: inKwh(real.kwh.plus(ofKwh)) },
    resultYen: result && ofYen ? { low: inYen(result.minus(ofYen)), high: inYen(result.plus(ofYen)) } : null,
  };
}
