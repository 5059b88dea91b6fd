import fc from 'fast-check';
import Fraction from 'fraction.js';
import { computeReward, DAY_VERDICTS, Energy, formatDay, MEASUREMENT_STATUSES, outcomeOf, parseKwh } from '#domain';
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

        expect({ status, baselineDays: baselineDays.map(formatDay), kwh: energy.toKwhFraction() }).toEqual({
          ...expected,
          kwh: expected.kwh.toFraction(),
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

  it('pays the same amount and tax', () => {
    const anyEvent = fc.record({
      parts: fc.oneof(
        fc.nat(24).map((thirds) => thirds * 8000),
        fc.nat(500_000),
        fc.maxSafeNat().map((n) => n % 1e13),
      ),
      partsPerWh: fc.constantFrom(1, 2, 4, 12, 24, 24, 63),
      unitPrice: fc.constantFrom('0', '5', '30', '33', '47.5', '0.333333', '999999.999999'),
    });
    fc.assert(
      fc.property(anyProgram, fc.array(anyEvent, { maxLength: 12 }), (program, events) => {
        const reward = computeReward(
          program.reward,
          events.map(({ parts, partsPerWh, unitPrice }) => ({ energy: Energy.of(parts, partsPerWh), unitPrice })),
        );
        const expected = referenceReward(
          program,
          events.map(({ parts, partsPerWh, unitPrice }) => ({
            kwh: new Fraction(parts, partsPerWh * 1000),
            unitPrice,
          })),
        );

        expect([reward.energy.toKwhFraction(), reward.amount.toFixed(), reward.tax.toFixed()]).toEqual([
          expected.kwh.toFraction(),
          expected.amount.toString(),
          expected.tax.toString(),
        ]);
      }),
      { seed, numRuns: draws(1000) },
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
