import type { MeasurementExplanation, Step } from '#contracts';
import type { DayVerdict } from '#domain';
import { describeState } from './print-tables';
import type { ReportPages, ShownResult, ShownReward } from './report-page';
import { type Column, figureColumn, formatTable } from './table';
import { print } from './terminal';
import { formatMoney } from './text';

const INDENT = '    ';

const VERDICTS: Record<DayVerdict, string> = {
  kept: 'kept',
  'kept-to-fill-shortage': 'kept: a past event day, taken because other days were too few',
  'not-among-highest': 'dropped: not among the days of highest use',
  'too-few-days': 'usable, but such days were too few',
  'low-use': 'dropped: use below the threshold',
  'past-event': 'skipped: the site was called to an event',
  'other-day-type': 'skipped: the other type of day',
  'missing-readings': 'skipped: readings are missing',
  excluded: 'skipped: excluded by an operator',
  'before-supply': 'skipped: before supply began',
};

const RULES: Record<Step['rule'], string> = {
  clamp: 'a negative baseline counts as zero',
  'negative-is-zero': 'a negative change counts as zero',
  'round-slot': "the slot's kWh",
  'round-event': "the event's kWh",
  'net-day': "an event that went the wrong way is taken off its day's others",
  'round-period': "the period's kWh",
  'round-amount': 'kWh × price',
  'round-tax': 'tax',
};

const OUTCOMES: Record<Exclude<ShownResult['status'], 'measured'>, string> = {
  'not-accepted': 'the member did not accept the event',
  'missing-data': 'the event day lacks readings',
  'no-baseline': 'too few days could serve as a baseline',
};

export async function printExplanations(pages: ReportPages): Promise<void> {
  for await (const { results, rewards } of pages) {
    for (const lines of [...results.map(explainResult), ...rewards.map(explainReward)]) {
      await print(`${lines.join('\n')}\n\n`);
    }
  }
}

function explainResult({ supplyPoint, eventId, event, status, kwh, explanation }: ShownResult): string[] {
  const { missingSlots, referenceDays, adjustment, slots, sumKwh, steps = [] } = explanation ?? {};
  const when = event && `: ${event.date} ${event.start}–${event.end}, ${event.direction}`;
  return [
    `Site ${supplyPoint}, event ${eventId}${when ?? ''}`,
    ...(missingSlots ? [`  Missing: ${missingSlots.map(dateAndTime).join(', ')}`] : []),
    ...(referenceDays ? explainDays(referenceDays) : []),
    ...(adjustment ? explainAdjustment(adjustment) : []),
    ...(slots ? explainSlots(slots, sumKwh) : []),
    ...steps.map(explainStep),
    `  Result: ${status === 'measured' ? `${kwh} kWh` : `${status}; ${OUTCOMES[status]}, so there is no reward`}.`,
  ];
}

type Part<Name extends keyof MeasurementExplanation> = NonNullable<MeasurementExplanation[Name]>;

function explainDays({ dayType, keep, of, lowUseThresholdKwh, days }: Part<'referenceDays'>): string[] {
  const threshold = lowUseThresholdKwh === null ? '' : ` A day below ${lowUseThresholdKwh} kWh does not count.`;
  return [
    `  Reference days: the highest ${keep} of ${of} ${dayType}s, by their use in the event's hours.${threshold}`,
    indented(days, [
      { title: 'Day', cell: ({ date }) => date },
      figureColumn('kWh', ({ useKwh }) => useKwh ?? ''),
      { title: '', cell: ({ verdict }) => VERDICTS[verdict] },
    ]),
  ];
}

function explainAdjustment({ slots, kwh }: Part<'adjustment'>): string[] {
  return [
    `  Adjustment: ${kwh} kWh a slot, the mean of actual use less the profile before the event.`,
    indented(slots, [
      { title: 'Slot', cell: ({ start }) => dateAndTime(start) },
      figureColumn('Profile', ({ profileKwh }) => profileKwh),
      figureColumn('Actual', ({ actualKwh }) => actualKwh),
    ]),
  ];
}

function explainSlots(slots: Part<'slots'>, sumKwh = ''): string[] {
  return [
    `  The event's slots count ${sumKwh} kWh together. The profile is the mean of the kept days.`,
    indented(slots, [
      { title: 'Slot', cell: ({ start }) => dateAndTime(start) },
      figureColumn('Profile', ({ profileKwh }) => profileKwh),
      figureColumn('Baseline', ({ baselineKwh }) => baselineKwh),
      figureColumn('Actual', ({ actualKwh }) => actualKwh),
      figureColumn('Change', ({ changeKwh }) => changeKwh),
      figureColumn('Counted', ({ countedKwh }) => countedKwh),
    ]),
  ];
}

function explainStep({ rule, slot, rounding, before, after }: Step): string {
  const how = rounding && `, rounded ${rounding.mode.replace('-', ' ')} to ${rounding.to}`;
  return `  ${before} → ${after}: ${RULES[rule]}${how ?? ''}${slot === undefined ? '' : ` (${dateAndTime(slot)})`}.`;
}

function explainReward(reward: ShownReward): string[] {
  const { supplyPoint, period, kwh, amount, tax, unit, explanation } = reward;
  const state = describeState(reward);
  return [
    `Site ${supplyPoint}, reward for ${period}${state && ` (${state})`}`,
    ...(explanation
      ? [
          `  The events come to ${explanation.sumKwh} kWh, at a mean of ${formatMoney(explanation.meanUnitPrice, unit)} per kWh.`,
          indented(explanation.events, [
            { title: 'Event', cell: ({ eventId }) => eventId },
            figureColumn('kWh', (event) => event.kwh),
            figureColumn('Price', ({ unitPrice }) => unitPrice),
          ]),
          ...explanation.steps.map(explainStep),
        ]
      : []),
    `  Reward: ${formatMoney(amount, unit)} for ${kwh} kWh${tax === '0' ? '' : `, plus ${formatMoney(tax, unit)} of tax`}.`,
  ];
}

function indented<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string {
  return formatTable(columns, rows, INDENT).trimEnd();
}

function dateAndTime(slotStart: string): string {
  return slotStart.slice(5, 16).replace('T', ' ');
}
