import fc from 'fast-check';
import { IGRID, MARUBENI, SHIZUOKA, TOKYO_GAS } from '#fixtures';

// One event, on 2024-07-24 from 17:00 to 18:00, at 30 a kWh. Sites otherwise use 100 kWh in every half hour.

/** The times at which things are sent. They lie just around the cut-offs, and on through the bills. */
export const STOPS = [
  '2024-07-25T11:59',
  '2024-07-25T12:00',
  '2024-07-31T23:59',
  '2024-08-01T00:00',
  '2024-08-22T11:59',
  '2024-08-22T12:00',
  '2024-09-13T11:59',
  '2024-09-13T12:00',
  '2024-10-02T09:00',
  '2024-11-05T09:00',
];

/** The first stop at which a program has closed. i-Grid's operator closes it on arriving there. */
export const CLOSED_AT = { [SHIZUOKA]: 1, [IGRID]: 4, [MARUBENI]: 5, [TOKYO_GAS]: 7 };
const LAST_STOP_FOR_LATE_POINTS = 2;

const stopFrom = (min, max = STOPS.length - 1) => fc.integer({ min, max });
const some = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength, size: 'max' });
const month = fc.constantFrom('2024-08', '2024-09', '2024-09', '2024-10');
const revision = fc.integer({ min: 1, max: 3 });

const anyHistory = fc.record({
  meteringDay: fc.constantFrom(1, 15),
  /** The grid operator's revisions of the event's reading, and of the day before's. Each arrives at any stop. */
  inEvent: fc.tuple(
    fc.record({ stop: fc.oneof(stopFrom(0, 0), stopFrom(0, 3), stopFrom(0)), kwh: fc.integer({ min: 0, max: 110 }) }),
    some(fc.record({ stop: stopFrom(0), kwh: fc.integer({ min: 0, max: 110 }) }), 4),
  ),
  dayBefore: some(fc.record({ stop: stopFrom(0), kwh: fc.constantFrom(100, 104, 120) }), 2),
  cancellation: fc.option(
    fc.record({
      effectiveOn: fc.constantFrom('2024-07-20', '2024-08-10', '2024-09-20', '2024-10-20'),
      stop: stopFrom(0),
      retractedAfter: fc.integer({ min: 1, max: 12 }),
    }),
    { freq: 2 },
  ),
  bills: some(fc.record({ stop: stopFrom(6), month, revision, isVoid: fc.nat(5).map((dice) => dice === 0) }), 8),
  /** By revision, so that a bill which is sent again has the same content. */
  charges: fc.array(fc.constantFrom('0', '700', '2000', '90000'), { minLength: 3, maxLength: 3 }),
  /** Decides the order within a stop, and what is sent twice. */
  dice: fc.array(fc.nat(99), { minLength: 20, maxLength: 20 }),
});

/** Contracts, each with what is sent about it at each stop. */
export function drawHistories(seed, perProgram) {
  const programs = Object.keys(CLOSED_AT);
  return fc.sample(anyHistory, { seed, numRuns: programs.length * perProgram, unbiased: true }).map((drawn, index) => {
    const { meteringDay, inEvent, dayBefore, cancellation, bills, charges, dice } = drawn;
    const revised = (kind, readings) => readings.map((each, older) => ({ kind, ...each, revision: older + 1 }));
    const messages = [
      ...revised('in-event', inEvent.flat()),
      ...revised('day-before', dayBefore),
      ...(cancellation ? cancellationsOf(cancellation) : []),
      ...bills.map((bill) => ({ ...bill, kind: bill.isVoid ? 'void' : 'bill', charge: charges[bill.revision - 1] })),
    ].map((message, place) => ({ ...message, order: dice[place], isRepeated: dice[place] % 4 === 0 }));

    const byStop = STOPS.map((_, stop) => {
      const sent = messages.filter((message) => message.stop === stop).sort((a, b) => a.order - b.order);
      // Here the first reading to be measured is granted, so two at once would leave the outcome to chance.
      return stop > 0 && stop <= LAST_STOP_FOR_LATE_POINTS ? sent.slice(0, 1) : sent;
    });
    return { number: index + 1, programId: programs[index % programs.length], meteringDay, byStop };
  });
}

function cancellationsOf({ effectiveOn, stop, retractedAfter }) {
  return [
    { kind: 'cancellation', effectiveOn, stop, isRetracted: false },
    { kind: 'cancellation', effectiveOn, stop: stop + retractedAfter, isRetracted: true },
  ];
}

/** What all that was sent through a stop comes to. It is worked out from the terms, with none of the product's code. */
function factsThrough({ programId, byStop }, stop) {
  const sent = byStop.slice(0, stop + 1).flat();
  const newest = (kind) => sent.filter((each) => each.kind === kind).sort((a, b) => b.revision - a.revision)[0]?.kwh;
  const cancellation = sent.findLast(({ kind }) => kind === 'cancellation');
  const endsOn = cancellation?.isRetracted === false ? cancellation.effectiveOn : '9999';

  const isMeasured = newest('in-event') !== undefined && endsOn > '2024-07-24';
  const baseline = (3 * 100 + (newest('day-before') ?? 100)) / 4;
  const amount = isMeasured ? Math.max(baseline - newest('in-event'), 0) * 30 : 0;
  return { endsOn, isMeasured, worth: programId === TOKYO_GAS ? amount + amount / 10 : amount };
}

/** What a contract should have earned after a stop, tax included, and what came too late for that. */
export function expectedAfter(history, stop) {
  const closedAt = CLOSED_AT[history.programId];
  const now = factsThrough(history, stop);
  if (stop < closedAt) return { earned: 0, tooLate: 0 };

  if (history.programId === IGRID) {
    // The contract must last until its first statement, which waits while the site is in no event.
    const stops = STOPS.map((_, each) => each).slice(closedAt - 1, stop + 1);
    const statedAt = Math.max(
      stops.find((each) => factsThrough(history, each).endsOn > '2024-07-24') ?? stop,
      closedAt,
    );
    return { earned: now.endsOn <= STOPS[statedAt].slice(0, 10) ? 0 : now.worth, tooLate: 0 };
  }

  const chances = history.programId === SHIZUOKA ? [0, 1, LAST_STOP_FOR_LATE_POINTS] : [closedAt - 1];
  const counted = chances.filter((each) => each <= stop).map((each) => factsThrough(history, each));
  const earned = counted.find(({ isMeasured }) => isMeasured)?.worth ?? 0;
  return { earned, tooLate: now.worth - earned };
}
