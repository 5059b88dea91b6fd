import fc from 'fast-check';
import { programSchema } from '#domain';
import { shippedPrograms } from '#programs';
import { addDays } from './reference';

const mode = fc.constantFrom('down', 'half-up');
const energyRounding = fc.option(fc.record({ mode, toKwh: fc.constantFrom('0.001', '0.01', '0.1', '0.25', '1') }), {
  freq: 3,
});
const moneyRounding = fc.record({ mode, to: fc.constantFrom('0.01', '1', '10') });
const highXOfY = fc.tuple(fc.integer({ min: 1, max: 7 }), fc.nat(3)).map(([keep, more]) => ({ keep, of: keep + more }));
const adjustment = fc
  .tuple(fc.nat(20), fc.integer({ min: 1, max: 9 }))
  .map(([to, slots]) => ({ fromMinutesBefore: (to + slots) * 30, toMinutesBefore: to * 30 }));

const madeUpProgram = fc
  .record({
    baseline: fc.record({
      lookBackDays: fc.integer({ min: 10, max: 33 }),
      weekday: highXOfY,
      holiday: highXOfY,
      extraHolidays: fc.subarray(['12-29', '12-30', '05-01', '2024-05-02']),
      lowUsePercent: fc.constantFrom(null, 25, 50, 100),
      shortage: fc.constantFrom('fill-with-event-days', 'no-baseline'),
      adjustment: fc.option(adjustment),
      clamp: fc.constantFrom('always', 'unless-exporting', 'never'),
    }),
    quantity: fc.record({
      negativeIsZero: fc.constantFrom('per-event', 'per-slot'),
      slotRounding: energyRounding,
      eventRounding: energyRounding,
    }),
    reward: fc.record({
      periodRounding: energyRounding,
      amountRounding: moneyRounding,
      tax: fc.option(fc.record({ percent: fc.constantFrom('8', '10', '2.5'), rounding: moneyRounding })),
    }),
  })
  .map((rules) => {
    const [base] = shippedPrograms;
    // In points, because yen cannot be rounded to a fraction.
    const reward = { ...base.reward, ...rules.reward, unit: 'points' };
    return programSchema.parse({ ...base, ...rules, reward, payment: { method: 'points' }, bonuses: [] });
  });

export const anyProgram = fc.oneof(
  { weight: 2, arbitrary: fc.constantFrom(...shippedPrograms.filter(({ kind }) => kind === 'demand-response')) },
  { weight: 1, arbitrary: madeUpProgram },
);

const HISTORY_DAYS = 36;

// Few distinct levels make ties and exact thresholds common, and the scale reaches the largest reading allowed.
const anyDay = fc.record({
  level: fc.constantFrom(0, 50, 100, 400, 400, 400, 500, 800),
  noise: fc.option(fc.array(fc.integer({ min: 0, max: 199 }), { minLength: 7, maxLength: 7 }), { freq: 2 }),
  gap: fc.oneof({ weight: 4, arbitrary: fc.constant(null) }, { weight: 1, arbitrary: fc.nat(47) }),
  exportsAt: fc.nat(47),
  dice: fc.nat(99),
});

export const anyCase = fc
  .record({
    date: fc.oneof(
      fc.constantFrom('2024-05-07', '2024-05-06', '2025-01-06', '2024-09-24'),
      fc.nat(25_000).map((days) => addDays('1975-01-01', days)),
    ),
    startSlot: fc.nat(47),
    length: fc.integer({ min: 1, max: 12 }),
    direction: fc.constantFrom('down', 'up'),
    days: fc.array(anyDay, { minLength: HISTORY_DAYS, maxLength: HISTORY_DAYS }),
    scale: fc.constantFrom(1, 1, 7, 1000, 1_000_000),
    absentPercent: fc.constantFrom(0, 0, 20, 75),
    eventPercent: fc.constantFrom(0, 20, 60, 90),
    exportingDays: fc.oneof(fc.constant([]), fc.uniqueArray(fc.nat(HISTORY_DAYS - 1), { maxLength: 3 })),
    excludedDays: fc.uniqueArray(fc.integer({ min: 1, max: 30 }), { maxLength: 2 }),
    supplyDays: fc.oneof({ weight: 4, arbitrary: fc.constant(null) }, { weight: 1, arbitrary: fc.nat(20) }),
    isFlagged: fc.constantFrom(false, false, false, true),
    isAccepted: fc.constantFrom(true, true, true, false),
  })
  .map((drawn) => {
    const before = (back) => addDays(drawn.date, -back);
    const wh = {};
    drawn.days.forEach((day, back) => {
      if (back > 0 && day.dice < drawn.absentPercent) return;
      wh[before(back)] = Array.from({ length: 48 }, (_, slot) => {
        if (slot === day.gap) return null;
        if (slot === day.exportsAt && drawn.exportingDays.includes(back)) return -900 * drawn.scale;
        // Mornings and evenings differ from the rest, or the adjustment would cancel every saving.
        const level = slot % 16 < 8 ? day.level : drawn.days[(back + 1) % HISTORY_DAYS].level;
        return (level + (day.noise?.[slot % 7] ?? 0)) * drawn.scale;
      });
    });
    const { date, startSlot, direction } = drawn;
    return {
      event: { date, startSlot, endSlot: Math.min(startSlot + drawn.length, 48), direction },
      site: {
        wh,
        eventDates: drawn.days.flatMap((day, back) =>
          (day.dice * 37) % 100 < drawn.eventPercent ? [before(back)] : [],
        ),
        excludedDates: drawn.excludedDays.map(before),
        supplyStart: drawn.supplyDays === null ? null : before(drawn.supplyDays),
        isFlagged: drawn.isFlagged,
      },
      isAccepted: drawn.isAccepted,
    };
  });
