import { type DaySelection, type DayType, itemAt, type Measurement } from '#domain';
import { VERDICTS } from '../measurements/packed-workings';

// Release 0.1 stored a measurement as JSON without the names of its fields.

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

export function parseFirstReleaseWorkings(json: string): Measurement | null {
  const packed = JSON.parse(json) as Packed;
  switch (packed[0]) {
    case 'void':
      return null;
    case 'not-accepted':
      return { status: packed[0] };
    case 'missing-data':
      return { status: packed[0], missingSlots: packed[1] };
    case 'no-baseline':
      return { status: packed[0], selection: toSelection(packed[1]) };
    case 'measured': {
      const [status, selection, [partsPerWh, profileParts, baselineParts, window], quantity] = packed;
      const adjustment = window && { profileParts: window[0], actualWh: window[1], meanParts: window[2] };
      const [actualWh, changeParts, countedParts, sumParts, eventParts] = quantity;
      return {
        status,
        selection: toSelection(selection),
        baseline: { partsPerWh, profileParts, baselineParts, adjustment },
        quantity: { actualWh, changeParts, countedParts, sumParts, eventParts },
      };
    }
  }
}

function toSelection([dayType, newestDay, verdicts, uses, firstPool]: PackedSelection): DaySelection {
  const days = verdicts.map((verdict, age) => ({
    day: newestDay - age,
    verdict: itemAt(VERDICTS, verdict),
    useWh: uses[age] ?? undefined,
  }));
  return { dayType, days, firstPool: firstPool && { days: firstPool[0], useWh: firstPool[1] } };
}
