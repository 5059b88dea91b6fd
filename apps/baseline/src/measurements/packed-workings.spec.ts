import fc from 'fast-check';
import { anyCase, anyProgram, draws, measureDrawn } from '#fixtures';
import { parseFirstReleaseWorkings } from '../migrations/first-release-workings';
import { packWorkings, unpackWorkings } from './packed-workings';

const seed = Number(process.env.SEED ?? 20240724);

// Explanations are read from what is stored.
it(`gives back all that was measured (seed ${seed})`, () => {
  fc.assert(
    fc.property(anyProgram, anyCase, (program, drawn) => {
      const measurement = measureDrawn(program, drawn);
      expect(unpackWorkings(packWorkings(measurement))).toEqual(measurement);
    }),
    { seed, numRuns: draws(1000) },
  );
});

it('keeps its stored form, and reads what release 0.1 stored', () => {
  const measurement = parseFirstReleaseWorkings(
    '["measured",["holiday",3,[0,7],[5,null],[1,5]],[2,[10],[12],[[4],[3],2]],[[1],[10],[8],8,6]]',
  );
  expect(measurement).toEqual({
    status: 'measured',
    selection: {
      dayType: 'holiday',
      days: [
        { day: 3, verdict: 'kept', useWh: 5 },
        { day: 2, verdict: 'missing-readings' },
      ],
      firstPool: { days: 1, useWh: 5 },
    },
    baseline: {
      partsPerWh: 2,
      profileParts: [10],
      baselineParts: [12],
      adjustment: { profileParts: [4], actualWh: [3], meanParts: 2 },
    },
    quantity: { actualWh: [1], changeParts: [10], countedParts: [8], sumParts: 8, eventParts: 6 },
  });
  const [status, selection, baseline, quantity] = [
    '08',
    '020604020a1c04020a',
    '0402140204020208020604',
    '020202140203100c',
  ];
  expect(packWorkings(measurement).toString('hex')).toBe(status + selection + baseline + quantity);
});
