import { SHARED } from '#harness';

const folder = `${SHARED}/data/london-2013`;

export const LONDON = (
  [
    ['tokyo-gas-2024', 'events-down'],
    ['igrid-summer-2023', 'events-down'],
    ['marubeni-2024', 'events-down'],
    ['shizuoka-green-2026', 'events-up-and-down'],
  ] as const
).map(([program, events]) => ({
  program,
  files: ['--program', program, '--readings', `${folder}/readings.csv`, '--events', `${folder}/${events}.csv`],
  expected: `${folder}/expected.${program}.json`,
}));
