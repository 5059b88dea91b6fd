import { once } from 'node:events';
import { EVENTS, EVENTS_HEADER, READINGS, readingsOf, site } from '#fixtures';
import { outputOf, Scratch, startSetsuden } from '#testing';
import { setsuden } from './in-process';

// What only the real binary shows. The other suites run the command in their own process.

const scratch = new Scratch();
const settle = (readings, events = EVENTS) => [
  ...['settle', '--program', 'tokyo-gas-2024'],
  ...['--readings', readings, '--events', events],
];

it('reads standard input, and speaks as the locale says', async () => {
  const command = startSetsuden(settle('-'), { LANG: 'ja_JP.UTF-8' });
  expect(outputOf(await command.finish(readingsOf('本社')))).toMatch(/本社 +e1 +算定済み +5 /);
});

it.each([
  [settle('nowhere.csv'), 'error: nowhere.csv: there is no such file\n'],
  [['setle'], "error: unknown command 'setle'\n(Did you mean settle?)\nAdd --help to see the options.\n"],
])('exits with 1 after %j', async (args, stderr) => {
  expect(await startSetsuden(args).finish()).toEqual({ exitCode: 1, stdout: '', stderr });
});

it.each(['America/Los_Angeles', 'Pacific/Kiritimati'])('prints the same in %s', async (TZ) => {
  const args = [...settle(READINGS), '--explain', site(1)];
  expect(outputOf(await startSetsuden(args, { TZ }).finish())).toBe(outputOf(await setsuden(...args)));
});

it('ends quietly when its reader leaves', async () => {
  // Far more than a pipe holds.
  const readings = Array.from({ length: 20_000 }, (_, number) => `${site(number)},2024-07-24T17:00,1`);
  const events = scratch.file('events.csv', EVENTS_HEADER, 'e1,2024-07-24,17:00,18:00,down,33');
  const command = startSetsuden([...settle('-', events), '--json']);
  const outcome = command.finish(['supply_point,start,kwh', ...readings].join('\n'));

  await once(command.child.stdout, 'data');
  command.child.stdout.destroy();

  const { exitCode, stdout, stderr } = await outcome;
  expect(exitCode).toBe(0);
  expect(stdout).not.toContain('"rewards"');
  expect(stderr).not.toMatch(/error/i);
});
