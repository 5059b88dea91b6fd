import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020';
import { programSchema } from '#domain';
import { OWN_PROGRAM, OWN_PROGRAM_FILE } from '#fixtures';
import { shippedPrograms } from '#programs';
import { describeProgram } from '#reporting';
import { outputOf, Scratch, setsuden } from '#testing';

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

it('says something else whenever a number or a choice in the rules is changed', () => {
  const leaves = (value, path = []) =>
    value !== null && typeof value === 'object'
      ? Object.entries(value).flatMap(([key, each]) => leaves(each, [...path, key]))
      : [path];
  const unheard = [];
  let tried = 0;

  for (const program of [...shippedPrograms, OWN_PROGRAM]) {
    for (const path of leaves(program)) {
      const changed = structuredClone(program);
      const holder = path.slice(0, -1).reduce((part, key) => part[key], changed);
      const value = holder[path.at(-1)];
      holder[path.at(-1)] =
        typeof value === 'boolean'
          ? !value
          : typeof value === 'number'
            ? value + 1
            : /^\d+$/.test(value)
              ? String(Number(value) + 1)
              : value;
      if (holder[path.at(-1)] === value || !programSchema.safeParse(changed).success) continue;
      tried += 1;
      if (JSON.stringify(describeProgram(changed)) === JSON.stringify(describeProgram(program))) {
        unheard.push(path.join('.'));
      }
    }
  }
  expect(tried).toBeGreaterThan(100);
  // Nobody is refused where nobody applies, and a presumed consent turns nobody away.
  expect(unheard.filter((path) => !/tellsRefusalReasons|presumedConsents.*refuses/.test(path))).toEqual([]);
});
