import type { ExpectedBaselineView, MeasurementExplanation, Result, Step } from '#contracts';
import {
  type BaselineRules,
  type Comparison,
  type DaySelection,
  Energy,
  type EventTime,
  type ExpectedBaseline,
  explainComparison,
  formatDay,
  formatSlotStart,
  formatWhAsKwh,
  itemAt,
  type Measurement,
  type MonthlyReward,
  neededSlots,
  outcomeOf,
  policyOf,
  type Program,
  shortfallIn,
} from '#domain';
import { roundingSteps, showEnergy } from './figures';

export function toResult(supplyPoint: string, eventId: string, measurement: Measurement | Comparison): Result {
  const { status, baselineDays, energy } = outcomeOf(measurement);
  return { supplyPoint, eventId, status, baselineDays: baselineDays.map(formatDay), kwh: energy.toKwh() };
}

/** Puts a measurement's own workings into dates and kWh. Nothing is measured again. */
export function explainMeasurement(
  program: Program,
  event: EventTime,
  measurement: Measurement,
): MeasurementExplanation {
  switch (measurement.status) {
    case 'not-accepted':
      return { steps: [] };
    case 'missing-data':
      return { missingSlots: measurement.missingSlots.map((slot) => formatSlotStart(event.day, slot)), steps: [] };
    case 'no-baseline':
      return { referenceDays: explainDays(program.baseline, measurement.selection), steps: [] };
    case 'measured':
      return {
        referenceDays: explainDays(program.baseline, measurement.selection),
        ...explainFigures(program, event, measurement),
      };
  }
}

export function explainMonth(rule: MonthlyReward, comparison: Comparison): MeasurementExplanation {
  return { comparison: { name: policyOf(rule).nameOf(rule), ...explainComparison(rule, comparison) }, steps: [] };
}

export function explainExpectedBaseline(
  rules: BaselineRules,
  { day, startSlot }: EventTime,
  { selection, baseline }: ExpectedBaseline,
): ExpectedBaselineView {
  const slots = baseline?.baselineParts.map((parts, index) => ({
    start: formatSlotStart(day, startSlot + index),
    baselineKwh: showEnergy(Energy.of(parts, baseline.partsPerWh)),
  }));
  const referenceDays = explainDays(rules, selection);
  return { isAdjusted: false, willBeAdjusted: rules.adjustment !== null, referenceDays, slots: slots ?? null };
}

function explainDays(
  rules: BaselineRules,
  { dayType, days, firstPool }: DaySelection,
): ExpectedBaselineView['referenceDays'] {
  const threshold = firstPool && Energy.of(firstPool.useWh * (rules.lowUsePercent ?? 0), firstPool.days * 100);
  return {
    dayType,
    ...rules[dayType],
    lowUseThresholdKwh: threshold && showEnergy(threshold),
    days: days.map(({ day, verdict, useWh }) => ({
      date: formatDay(day),
      verdict,
      useKwh: useWh === undefined ? null : formatWhAsKwh(useWh),
    })),
  };
}

function explainFigures(
  program: Program,
  event: EventTime,
  measurement: Extract<Measurement, { status: 'measured' }>,
): MeasurementExplanation {
  const [{ baseline, quantity }, shortfall] = [measurement, shortfallIn(program, measurement)];
  const { adjustment, partsPerWh } = baseline;
  const rules = program.quantity;
  const needed = neededSlots(program.baseline, event);
  const kwh = (parts: number): string => showEnergy(Energy.of(parts, partsPerWh));
  const steps: Step[] = [];

  /** Records a step if `rule` raised a negative figure to zero, and returns the figure after it. */
  function floor(rule: Step['rule'], applies: boolean, parts: number, slot?: string): string {
    if (!applies || parts >= 0) return kwh(parts);
    steps.push({ rule, slot, before: kwh(parts), after: '0' });
    return '0';
  }

  const slots = needed.event.map((slot, index) => {
    const start = formatSlotStart(event.day, slot);
    const profile = itemAt(baseline.profileParts, index);
    const change = itemAt(quantity.changeParts, index);
    const countedKwh = kwh(itemAt(quantity.countedParts, index));

    const adjusted = profile + (adjustment?.meanParts ?? 0);
    const baselineKwh = floor('clamp', adjusted !== itemAt(baseline.baselineParts, index), adjusted, start);
    const before = floor('negative-is-zero', rules.negativeIsZero === 'per-slot', change, start);
    steps.push(...roundingSteps(rules.slotRounding, { rule: 'round-slot', slot: start, before, after: countedKwh }));

    const actualKwh = formatWhAsKwh(itemAt(quantity.actualWh, index));
    return { start, profileKwh: kwh(profile), baselineKwh, actualKwh, changeKwh: kwh(change), countedKwh };
  });

  const before = floor('negative-is-zero', true, quantity.sumParts);
  steps.push(...roundingSteps(rules.eventRounding, { rule: 'round-event', before, after: kwh(quantity.eventParts) }));

  return {
    ...(adjustment && {
      adjustment: {
        slots: needed.adjustment.map((slot, index) => ({
          start: formatSlotStart(event.day, slot),
          profileKwh: kwh(itemAt(adjustment.profileParts, index)),
          actualKwh: formatWhAsKwh(itemAt(adjustment.actualWh, index)),
        })),
        kwh: kwh(adjustment.meanParts),
      },
    }),
    slots,
    sumKwh: kwh(quantity.sumParts),
    ...(shortfall.parts > 0n && { shortfallKwh: showEnergy(shortfall) }),
    exactSumKwh: Energy.of(quantity.sumParts, partsPerWh).toKwhFraction(),
    steps,
  };
}
