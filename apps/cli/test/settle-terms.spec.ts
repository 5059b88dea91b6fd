import { addDays } from '#domain';
import { EVENTS_HEADER, flatReadings, OWN_PROGRAM, YEAR_ON_YEAR, YEAR_ON_YEAR_FILE } from '#fixtures';
import { findShippedProgram } from '#programs';
import { outputOf, Scratch } from '#testing';
import { setsuden } from './in-process';

const scratch = new Scratch();
const netSavings = findShippedProgram('net-savings');

const programFile = (document) => scratch.file('program.json', JSON.stringify(document));
const readingsFile = (...rows) => scratch.file('readings.csv', ['supply_point,start,kwh', ...rows].join('\n'));
const eventsFile = (dates) =>
  scratch.file('events.csv', [EVENTS_HEADER, ...dates.map((date) => `${date},${date},17:00,17:30,down,10`)].join('\n'));
const settle = async (...flags) => JSON.parse(outputOf(await setsuden('settle', ...flags, '--json')));

it('nets a season, whose good month bears the bad one', async () => {
  const changes = { '2024-07-24T17:00': '1', '2024-08-21T17:00': '6', '2024-10-02T17:00': '3' };
  const files = ['--readings', readingsFile(...flatReadings('s', '2024-06-01', '2024-10-02', '4', changes))];
  files.push('--events', eventsFile(['2024-07-24', '2024-08-21', '2024-10-02']));
  const reward = { ...netSavings.reward, period: 'season', seasons: [{ fromMonth: 7, throughMonth: 9 }] };
  const program = programFile({ ...netSavings, reward });
  const amountsUnder = async (terms) =>
    (await settle('--program', terms, ...files)).rewards.map(({ period, amount }) => [period, amount]);

  expect(await amountsUnder('net-savings')).toEqual([
    ['2024-07', '30'],
    ['2024-10', '10'],
  ]);
  expect(await amountsUnder(program)).toEqual([
    ['2024-07--2024-09', '10'],
    ['2024-10', '10'],
  ]);
  expect(outputOf(await setsuden('settle', '--program', program, ...files, '--explain', 's'))).toMatch(
    /2024-08-21 +-2 +10 +0\n +3 → 1: events that went the wrong way/,
  );
});

it('keeps a baseline under daily events, where only accepted days are event days', async () => {
  const dates = Array.from({ length: 45 }, (_, later) => addDays('2024-06-10', later));
  const files = [
    '--readings',
    readingsFile(...flatReadings('s', '2024-06-10', '2024-07-24', '4', { '2024-07-24T17:00': '1' })),
  ];
  files.push(
    '--events',
    eventsFile(dates),
    '--acceptances',
    scratch.file('accepted.csv', 'event_id,supply_point\n2024-07-23,s\n2024-07-24,s'),
  );
  const lastUnder = async (pastEventDays) => {
    const program = programFile({ ...OWN_PROGRAM, baseline: { ...OWN_PROGRAM.baseline, pastEventDays } });
    return (await settle('--program', program, ...files)).results.at(-1);
  };

  expect(await lastUnder('called')).toMatchObject({ status: 'no-baseline' });
  const result = await lastUnder('accepted');
  expect([result.kwh, result.baselineDays.at(-1)]).toEqual(['3', '2024-07-22']);
});

it('gives the bonuses that readings and events decide, beside each reward', async () => {
  const changes = { '2024-07-24T17:00': '1', '2024-08-21T17:00': '1' };
  const files = ['--readings', readingsFile(...flatReadings('s', '2024-06-01', '2024-08-21', '4', changes))];
  files.push(
    '--events',
    eventsFile(['2024-07-24', '2024-08-21']),
    '--acceptances',
    scratch.file('accepted.csv', 'event_id,supply_point\n2024-07-24,s'),
  );
  const optional = programFile({ ...OWN_PROGRAM, events: { ...OWN_PROGRAM.events, needsAcceptance: false } });
  const { rewards } = await settle('--program', optional, ...files);

  expect(
    rewards.map(({ amount, bonuses }) => [amount, ...bonuses.map((bonus) => `${bonus.id} ${bonus.amount}`)]),
  ).toEqual([
    ['30', 'answer 1', 'success 5', 'first-success 50'],
    ['30', 'success 5', 'summer 200'],
  ]);
});

describe('a monthly reward', () => {
  const years = () =>
    readingsFile(
      ...flatReadings('s', '2023-06-15', '2023-07-31', '0.25'),
      ...flatReadings('s', '2024-06-15', '2024-07-31', '0.225'),
    );

  it('needs no events, and is explained in its own words', async () => {
    const { results, rewards } = await settle('--program', YEAR_ON_YEAR_FILE, '--readings', years());
    expect(results.map(({ eventId, status }) => [eventId, status])).toEqual([
      ['three-percent@2024-06', 'missing-data'],
      ['three-percent@2024-07', 'measured'],
    ]);
    expect(rewards).toMatchObject([{ period: '2024-07', kwh: '37', amount: '285' }]);
    expect(
      outputOf(await setsuden('settle', '--program', YEAR_ON_YEAR_FILE, '--readings', years(), '--explain', 's')),
    ).toContain(
      'In 2024-07-01 to 2024-07-31 you used 10.8 kWh a day, 10% less than the 12 kWh of a year before, which meets the target of 3% less.',
    );
  });

  it('goes by the metering period, and stands beside events', async () => {
    const monthlyRewards = [{ ...YEAR_ON_YEAR.monthlyRewards[0], span: 'metering-period' }];
    const flags = [
      '--program',
      programFile({ ...netSavings, monthlyRewards }),
      '--readings',
      years(),
      '--metering-day',
      '15',
    ];
    expect((await settle(...flags, '--events', eventsFile(['2024-07-24']))).rewards).toMatchObject([
      { period: '2024-07', kwh: '36', amount: '280' },
    ]);
    expect(await setsuden('settle', ...flags)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('--events: is required'),
    });
  });

  it('warns where the readings reach back no year', async () => {
    const readings = readingsFile(...flatReadings('s', '2024-07-01', '2024-07-31', '1'));
    expect((await setsuden('settle', '--program', YEAR_ON_YEAR_FILE, '--readings', readings)).stderr).toContain(
      'hold no month',
    );
  });
});
