import fc from 'fast-check';
import { anyCase, anyProgram, draws, measureDrawn } from '#fixtures';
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
