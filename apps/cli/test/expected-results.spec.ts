import { existsSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { describeWith, expectedLines, LONDON, outputOf, reportLines } from '#testing';
import { setsuden } from './in-process';

const CASES = 'apps/cli/test/cases';
const folders = ['examples/worked-example', ...readdirSync(CASES).map((name) => `${CASES}/${name}`)];
const cases = folders.flatMap((folder) =>
  readdirSync(folder)
    .filter((file) => file.startsWith('expected.'))
    .map((file) => ({ name: basename(folder), program: file.split('.')[1], folder })),
);

it.each(cases)('settles $name under $program', async ({ program, folder }) => {
  const files = ['readings', 'events', 'acceptances']
    .filter((name) => existsSync(`${folder}/${name}.csv`))
    .flatMap((name) => [`--${name}`, `${folder}/${name}.csv`]);

  const report = outputOf(await setsuden('settle', '--program', program, ...files, '--json'));

  expect(reportLines(report)).toEqual(expectedLines(`${folder}/expected.${program}.json`));
});

describeWith(['shared'], 'a year of real readings from London', () => {
  it.each(LONDON)('settles under $program', async ({ files, expected }) => {
    expect(reportLines(outputOf(await setsuden('settle', ...files, '--json')))).toEqual(expectedLines(expected));
  });
});
