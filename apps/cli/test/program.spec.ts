import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020';
import { OWN_PROGRAM, OWN_PROGRAM_FILE } from '#fixtures';
import { shippedPrograms } from '#programs';
import { outputOf, Scratch } from '#testing';
import { setsuden } from './in-process';

const scratch = new Scratch();
const published = JSON.parse(readFileSync('docs/program.schema.json', 'utf8'));

it('publishes the schema that the command prints, which takes every program and refuses a fault', async () => {
  expect(JSON.parse(outputOf(await setsuden('program', 'schema')))).toEqual(published);

  const isValid = new Ajv({ validateFormats: false }).compile(published);
  expect([...shippedPrograms, OWN_PROGRAM].filter((program) => !isValid(program))).toEqual([]);
  expect(isValid({ ...OWN_PROGRAM, quantity: { ...OWN_PROGRAM.quantity, negativeIsZero: 'per-week' } })).toBe(false);
});

it("prints the guide's program in plain words, and the guide has all of its document", async () => {
  const text = outputOf(await setsuden('program', 'check', OWN_PROGRAM_FILE));
  expect(text).toContain('mean of the 9 days of highest use among the last 10 weekdays');
  expect(text).toContain('July through September, 200 points from 5 kWh or 500 points from 10 kWh');

  const parts = [...readFileSync('docs/own-program.md', 'utf8').matchAll(/```json\n(.*?)```/gs)].map(([, json]) =>
    JSON.parse(json),
  );
  expect(Object.assign({}, ...parts)).toEqual(OWN_PROGRAM);
});

it('checks what it shows', async () => {
  const path = scratch.file('copy.json', outputOf(await setsuden('program', 'show', 'tokyo-gas-2024')));
  expect(outputOf(await setsuden('program', 'check', path))).toContain(
    '10% of tax comes on top, rounded down to 1 yen.',
  );
});

it('lists every fault of a document with its place', async () => {
  const { weekday, ...baseline } = OWN_PROGRAM.baseline;
  const path = scratch.file(
    'bad.json',
    JSON.stringify({ ...OWN_PROGRAM, baseline: { ...baseline, weekdays: weekday }, name: 'x' }),
  );
  const { exitCode, stdout, stderr } = await setsuden('program', 'check', path);

  expect([exitCode, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(
    /bad\.json: 3 faults\n {2}name: .*\n {2}baseline\.weekday: is required\n {2}baseline\.weekdays: is not a known field/,
  );
});
