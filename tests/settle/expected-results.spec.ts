import { existsSync, readdirSync } from 'node:fs';
import { describeWith, expectedLines, outputOf, reportLines, setsuden } from '#testing';
import { LONDON } from '../support/london';

const cases = readdirSync('tests/cases').flatMap((name) =>
  readdirSync(`tests/cases/${name}`)
    .filter((file) => file.startsWith('expected.'))
    .map((file) => ({ name, program: file.split('.')[1], folder: `tests/cases/${name}` })),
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
