import {
  type Baseline,
  type DaySelection,
  type DayType,
  type DayVerdict,
  itemAt,
  type Measurement,
  type Quantity,
} from '#domain';

// A measurement is kept for ten years, for every site and event, so it is stored as JSON without the names of its fields.
// This is a stored format: only ever add to the end of a list.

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
const VERDICTS = Object.keys(VERDICT_CODES) as DayVerdict[];

type Numbers = readonly number[];
/** The days run backwards from the newest, without a gap. */
type PackedSelection = [
  DayType,
  newestDay: number,
  verdicts: Numbers,
  useWh: (number | null)[],
  firstPool: [number, number] | null,
];
type PackedBaseline = [
  partsPerWh: number,
  profile: Numbers,
  baseline: Numbers,
  adjustment: [Numbers, Numbers, number] | null,
];
type PackedQuantity = [actualWh: Numbers, change: Numbers, counted: Numbers, sum: number, event: number];
type Packed =
  | ['void']
  | ['not-accepted']
  | ['missing-data', Numbers]
  | ['no-baseline', PackedSelection]
  | ['measured', PackedSelection, PackedBaseline, PackedQuantity];

/** Null stands for a measurement that is taken back. */
export function packWorkings(measurement: Measurement | null): string {
  return JSON.stringify(measurement === null ? ['void'] : pack(measurement));
}

export function unpackWorkings(workings: string): Measurement | null {
  const packed = JSON.parse(workings) as Packed;
  switch (packed[0]) {
    case 'void':
      return null;
    case 'not-accepted':
      return { status: packed[0] };
    case 'missing-data':
      return { status: packed[0], missingSlots: packed[1] };
    case 'no-baseline':
      return { status: packed[0], selection: unpackSelection(packed[1]) };
    case 'measured': {
      const [status, selection, baseline, quantity] = packed;
      return {
        status,
        selection: unpackSelection(selection),
        baseline: unpackBaseline(baseline),
        quantity: unpackQuantity(quantity),
      };
    }
  }
}

function pack(measurement: Measurement): Packed {
  switch (measurement.status) {
    case 'not-accepted':
      return [measurement.status];
    case 'missing-data':
      return [measurement.status, measurement.missingSlots];
    case 'no-baseline':
      return [measurement.status, packSelection(measurement.selection)];
    case 'measured': {
      const { status, selection, baseline, quantity } = measurement;
      return [status, packSelection(selection), packBaseline(baseline), packQuantity(quantity)];
    }
  }
}

function packSelection({ dayType, days, firstPool }: DaySelection): PackedSelection {
  return [
    dayType,
    days[0]?.day ?? 0,
    days.map(({ verdict }) => VERDICT_CODES[verdict]),
    days.map(({ useWh }) => useWh ?? null),
    firstPool && [firstPool.days, firstPool.useWh],
  ];
}

function unpackSelection([dayType, newestDay, verdicts, uses, firstPool]: PackedSelection): DaySelection {
  const days = verdicts.map((verdict, age) => ({
    day: newestDay - age,
    verdict: itemAt(VERDICTS, verdict),
    useWh: uses[age] ?? undefined,
  }));
  return { dayType, days, firstPool: firstPool && { days: firstPool[0], useWh: firstPool[1] } };
}

function packBaseline({ partsPerWh, profileParts, baselineParts, adjustment }: Baseline): PackedBaseline {
  return [
    partsPerWh,
    profileParts,
    baselineParts,
    adjustment && [adjustment.profileParts, adjustment.actualWh, adjustment.meanParts],
  ];
}

function unpackBaseline([partsPerWh, profileParts, baselineParts, packed]: PackedBaseline): Baseline {
  const adjustment = packed && { profileParts: packed[0], actualWh: packed[1], meanParts: packed[2] };
  return { partsPerWh, profileParts, baselineParts, adjustment };
}

function packQuantity({ actualWh, changeParts, countedParts, sumParts, eventParts }: Quantity): PackedQuantity {
  return [actualWh, changeParts, countedParts, sumParts, eventParts];
}

function unpackQuantity([actualWh, changeParts, countedParts, sumParts, eventParts]: PackedQuantity): Quantity {
  return { actualWh, changeParts, countedParts, sumParts, eventParts };
}
