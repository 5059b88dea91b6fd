import fc from 'fast-check';
import Fraction from 'fraction.js';
import {
  computeReward,
  DAY_VERDICTS,
  Energy,
  formatDay,
  MEASUREMENT_STATUSES,
  netEvents,
  outcomeOf,
  parseKwh,
  shortfallIn,
} from '#domain';
import { anyCase, anyProgram, draws, measureDrawn } from '#fixtures';
import { referenceMeasure, referenceReward } from './reference';

const seed = Number(process.env.SEED ?? 20240724);

describe(`the domain against the reference (seed ${seed})`, () => {
  it('measures the same days and the same exact kWh, over cases that reach every rule', () => {
    const reached = new Set();
    fc.assert(
      fc.property(anyProgram, anyCase, (program, drawn) => {
        const measurement = measureDrawn(program, drawn);
        const { status, baselineDays, energy } = outcomeOf(measurement);
        const expected = referenceMeasure(program, drawn.event, drawn.site, drawn.isAccepted);

        expect({
          status,
          baselineDays: baselineDays.map(formatDay),
          kwh: energy.toKwhFraction(),
          shortfall: shortfallIn(program, measurement).toKwhFraction(),
        }).toEqual({
          ...expected,
          kwh: expected.kwh.toFraction(),
          shortfall: expected.shortfall.toFraction(),
        });

        reached.add(status);
        measurement.selection?.days.forEach(({ verdict }) => reached.add(verdict));
        const { baseline } = measurement;
        if (baseline?.profileParts.some((parts) => parts + (baseline.adjustment?.meanParts ?? 0) < 0)) {
          reached.add(`${program.baseline.clamp}: ${Math.min(...baseline.baselineParts) < 0 ? 'negative' : 'zero'}`);
        }
      }),
      { seed, numRuns: draws(1000) },
    );

    const clamps = ['always: zero', 'never: negative', 'unless-exporting: zero', 'unless-exporting: negative'];
    expect(reached).toEqual(new Set([...MEASUREMENT_STATUSES, ...DAY_VERDICTS, ...clamps]));
  });

  it('nets, rounds, caps and taxes to the same sum, with monthly rewards beside the events', () => {
    const quantity = {
      date: fc.constantFrom('2024-07-01', '2024-07-02', '2024-07-03', '2024-08-31'),
      parts: fc.oneof(
        fc.nat(24).map((thirds) => thirds * 8000),
        fc.nat(500_000),
        fc.maxSafeNat().map((n) => n % 1e13),
      ),
      partsPerWh: fc.constantFrom(1, 2, 4, 12, 24, 24, 63),
      unitPrice: fc.constantFrom('0', '5', '30', '33', '47.5', '0.333333', '999999.999999'),
    };
    const anyEvent = fc.record({
      ...quantity,
      direction: fc.constantFrom('down', 'down', 'up'),
      sign: fc.constantFrom(1, 1, -1),
      nets: fc.constantFrom('day', 'period', 'period'),
    });
    const anyMonth = fc.record({ ...quantity, fixedAmount: fc.constantFrom('0', '100') });
    const exactly = ({ parts, partsPerWh, sign = 1, ...rest }) => ({
      ...rest,
      kwh: new Fraction(sign * parts, partsPerWh * 1000),
    });
    const energyOf = ({ parts, partsPerWh }, counts = true) => Energy.of(counts ? parts : 0, partsPerWh);

    fc.assert(
      fc.property(
        anyProgram,
        fc.array(anyEvent, { maxLength: 12 }),
        fc.array(anyMonth, { maxLength: 3 }),
        (program, events, months) => {
          const { counted } = netEvents(
            program.reward,
            events.map((event) => ({
              ...event,
              energy: energyOf(event, event.sign > 0),
              shortfall: energyOf(event, event.sign < 0),
              isNettedOverPeriod: event.nets === 'period',
            })),
          );
          const reward = computeReward(
            program.reward,
            counted,
            months.map((month) => ({ ...month, energy: energyOf(month) })),
          );
          const expected = referenceReward(program, events.map(exactly), months.map(exactly));

          expect([reward.energy.toKwhFraction(), reward.amount.toFixed(), reward.tax.toFixed()]).toEqual([
            expected.kwh.toFraction(),
            expected.amount.toString(),
            expected.tax.toString(),
          ]);
          expect(reward.amount.isNegative()).toBe(false);
        },
      ),
      { seed, numRuns: draws(2000) },
    );
  });

  it('reads any decimal as the nearest Wh, halves away from zero', () => {
    fc.assert(
      fc.property(fc.stringMatching(/^-?\d{1,5}\.[0459]{0,9}$/), (text) => {
        const exact = new Fraction(`${text}0`).mul(1000);
        const wh = exact
          .abs()
          .add(1, 2)
          .floor()
          .mul(exact.lt(0) ? -1 : 1);
        expect(String(parseKwh(text))).toBe(wh.toFraction());
      }),
      { seed, numRuns: draws(500) },
    );
  });
});
