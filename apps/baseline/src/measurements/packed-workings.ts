import {
  type Baseline,
  type Comparison,
  type DaySelection,
  type DayVerdict,
  isComparison,
  itemAt,
  type Measurement,
  type Quantity,
} from '#domain';
import { VarintReader, VarintWriter } from './varints';

// A measurement is kept for ten years, for every site and event, so it is stored as a row of whole numbers.
// This is a stored format: a code keeps its meaning, and a new field goes at the end.

const STATUSES = [null, 'not-accepted', 'missing-data', 'no-baseline', 'measured'] as const;
/** A month's comparison is JSON after this byte, which no status begins with, so that a new policy needs no code here. */
const COMPARISON = 0x7f;
const DAY_TYPES = ['weekday', 'holiday'] as const;
const VERDICT_CODES: Record<DayVerdict, number> = {
  kept: 0,
  'kept-to-fill-shortage': 1,
  'not-among-highest': 2,
  'too-few-days': 3,
  'low-use': 4,
  'past-event': 5,
  'other-day-type': 6,
  'missing-readings': 7,
  excluded: 8,
  'before-supply': 9,
};
export const VERDICTS = Object.keys(VERDICT_CODES) as DayVerdict[];

type Numbers = readonly number[];

const out = new VarintWriter();

export type Workings = Measurement | Comparison;

/** Null stands for one that is taken back. `isUnanswered` is kept only so that a change of it makes a new revision. */
export function packWorkings(measurement: Workings | null, isUnanswered = false): Buffer {
  if (measurement !== null && isComparison(measurement)) {
    return Buffer.concat([Buffer.of(COMPARISON), Buffer.from(JSON.stringify(measurement))]);
  }
  // One that failed may have left some.
  out.clear();
  out.add(STATUSES.indexOf(measurement?.status ?? null));
  if (measurement?.status === 'missing-data') writeList(measurement.missingSlots);
  if (measurement?.status === 'no-baseline') writeSelection(measurement.selection);
  if (measurement?.status === 'measured') {
    writeSelection(measurement.selection);
    writeBaseline(measurement.baseline);
    writeQuantity(measurement.quantity);
  }
  if (isUnanswered) out.add(1);
  return out.copy();
}

export function unpackWorkings(workings: Buffer): Workings | null {
  if (workings[0] === COMPARISON) return JSON.parse(workings.toString('utf8', 1)) as Comparison;
  const from = new VarintReader(workings);
  const status = itemAt(STATUSES, from.next());
  switch (status) {
    case null:
      return null;
    case 'not-accepted':
      return { status };
    case 'missing-data':
      return { status, missingSlots: readList(from) };
    case 'no-baseline':
      return { status, selection: readSelection(from) };
    case 'measured':
      return { status, selection: readSelection(from), baseline: readBaseline(from), quantity: readQuantity(from) };
  }
}

/** Each is stored as its difference from its fellow in `like`, which is mostly small. */
function writeList(list: Numbers, like: Numbers = []): void {
  out.add(list.length);
  list.forEach((each, index) => out.add(each - (like[index] ?? 0)));
}

function readList(from: VarintReader, like: Numbers = []): number[] {
  return Array.from({ length: from.next() }, (_, index) => from.next() + (like[index] ?? 0));
}

/** The days run backwards from the newest, without a gap. */
function writeSelection({ dayType, days, firstPool }: DaySelection): void {
  out.add(DAY_TYPES.indexOf(dayType));
  out.add(days[0]?.day ?? 0);
  out.add(days.length);
  for (const { verdict, useWh } of days) {
    out.add(2 * VERDICT_CODES[verdict] + (useWh === undefined ? 0 : 1));
    if (useWh !== undefined) out.add(useWh);
  }
  writeList(firstPool === null ? [] : [firstPool.days, firstPool.useWh]);
}

function readSelection(from: VarintReader): DaySelection {
  const [dayType, newestDay] = [itemAt(DAY_TYPES, from.next()), from.next()];
  const days = Array.from({ length: from.next() }, (_, age) => {
    const code = from.next();
    return { day: newestDay - age, verdict: itemAt(VERDICTS, code >> 1), useWh: code % 2 ? from.next() : undefined };
  });
  const [poolDays, useWh = 0] = readList(from);
  return { dayType, days, firstPool: poolDays === undefined ? null : { days: poolDays, useWh } };
}

function writeBaseline({ partsPerWh, profileParts, baselineParts, adjustment }: Baseline): void {
  out.add(partsPerWh);
  writeList(profileParts);
  writeList(baselineParts, profileParts);
  out.add(adjustment === null ? 0 : 1);
  if (adjustment === null) return;
  writeList(adjustment.profileParts);
  writeList(adjustment.actualWh);
  out.add(adjustment.meanParts);
}

function readBaseline(from: VarintReader): Baseline {
  const [partsPerWh, profileParts] = [from.next(), readList(from)];
  const baselineParts = readList(from, profileParts);
  const adjustment =
    from.next() === 0 ? null : { profileParts: readList(from), actualWh: readList(from), meanParts: from.next() };
  return { partsPerWh, profileParts, baselineParts, adjustment };
}

function writeQuantity({ actualWh, changeParts, countedParts, sumParts, eventParts }: Quantity): void {
  writeList(actualWh);
  writeList(changeParts);
  writeList(countedParts, changeParts);
  out.add(sumParts);
  out.add(eventParts);
}

function readQuantity(from: VarintReader): Quantity {
  const [actualWh, changeParts] = [readList(from), readList(from)];
  const countedParts = readList(from, changeParts);
  return { actualWh, changeParts, countedParts, sumParts: from.next(), eventParts: from.next() };
}
