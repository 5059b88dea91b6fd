import { readFileSync } from 'node:fs';
import { addDays } from '#domain';
import { EVENTS_HEADER, flatReadings } from '#fixtures';
import { describeWith, outputOf, Scratch, SHARED, totalOf } from '#testing';
import { setsuden } from './in-process';

const scratch = new Scratch();

/** Two sites that use 10 kWh a half hour. At 17:00 one uses 7 on July 23, and 14 on the 24th. */
function argumentsOf(...flags) {
  const rows = [
    ...flatReadings('<odd>', '2024-07-01', '2024-07-25', '10', {
      '2024-07-23T17:00': '7',
      '2024-07-24T17:00': '14',
      '2024-07-25T17:00': '',
    }),
    ...flatReadings('even', '2024-07-01', '2024-07-25', '10'),
  ];
  const readings = scratch.file('readings.csv', ['supply_point,start,kwh', ...rows].join('\n'));
  return [
    'backtest',
    '--readings',
    readings,
    '--window',
    '17:00-17:30',
    '--from',
    '2024-07-23',
    '--to',
    '2024-07-25',
    ...flags,
  ];
}
const programsOf = async (args) => JSON.parse(outputOf(await setsuden(...args, '--json'))).programs;

it('finds the bias, the errors and what would be paid, each day standing alone', async () => {
  const [tokyoGas, iGrid] = await programsOf(
    argumentsOf('--program', 'tokyo-gas-2024', 'igrid-summer-2023', '--unit-price', '33'),
  );

  // The baseline is 10 throughout, so the errors are +3 and −4, in 21 kWh at one site and 51 at both.
  expect(tokyoGas).toMatchObject({
    program: 'tokyo-gas-2024',
    siteEvents: 5,
    missingDataSiteEvents: 1,
    actualKwh: '51',
    phantomKwh: '3',
    phantomAmount: '99',
    phantomTax: '9',
    unroundedPhantomAmount: '99',
    biasPercent: '-1.96',
    portfolioRrmsePercent: '16.98',
    sites: [
      { supplyPoint: '<odd>', biasPercent: '-4.76', rrmsePercent: '33.67' },
      { rrmsePercent: '0', phantomKwh: '0' },
    ],
  });
  expect(iGrid).toMatchObject({ unitPrice: '30', phantomAmount: '90' });
});

it('leaves out the days of real events, of any direction, and gives no amount without a price', async () => {
  const events = scratch.file('events.csv', `${EVENTS_HEADER}\nreal,2024-07-23,11:00,12:00,up,5`);
  const [findings] = await programsOf(argumentsOf('--program', 'tokyo-gas-2024', '--events', events));
  expect(findings).toMatchObject({
    siteEvents: 3,
    phantomKwh: '0',
    phantomAmount: null,
    days: [{ date: '2024-07-24' }, { date: '2024-07-25' }],
  });
});

it('prints programs side by side, and writes a page that needs nothing else', async () => {
  const path = scratch.path('page.html');
  const text = outputOf(
    await setsuden(
      ...argumentsOf(
        '--program',
        'tokyo-gas-2024',
        '--program',
        'marubeni-2024',
        '--unit-price',
        '400',
        '--html',
        path,
      ),
    ),
  );
  const page = readFileSync(path, 'utf8');

  expect(text).toMatch(/Paid for nothing +1,200 yen +1,200 yen/);
  expect(page.match(/<path d="M[\d.,L]+h0"/g)).toHaveLength(4);
  expect(page).toContain('<td>&lt;odd&gt;</td>');
  expect(page).not.toMatch(/<script|https?:|NaN/);
});

it('groups the digits of a price before its point only', async () => {
  const text = outputOf(await setsuden(...argumentsOf('--program', 'tokyo-gas-2024', '--unit-price', '1033.3333')));
  expect(text).toMatch(/Price per kWh +1,033\.3333 yen/);
});

it.each([
  [['--window', '17:00'], '--window: "17:00" is not of the form'],
  [['--window', '17:15-18:00'], '--window'],
  [['--to', '2024-07-01'], '--to: 2024-07-01 is before --from'],
  [['--to', '2099-01-01'], '--to: 2099-01-01 is outside the holiday table'],
  [['--unit-price', 'ten'], '--unit-price: "ten" is not a price'],
  [['--program', 'tokyo-gas-2024'], 'two programs have the id'],
  [['--program', 'tokyo-gas-signup-2021'], 'has no events'],
])('refuses %j', async (flags, message) => {
  expect(await setsuden(...argumentsOf('--program', 'tokyo-gas-2024', ...flags))).toMatchObject({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

describeWith(['shared'], 'on real readings', () => {
  it('adds up to what settle prints for each day on its own, among the real events', async () => {
    const [readings, real] = ['readings', 'events-down'].map((name) => `${SHARED}/data/london-2013/${name}.csv`);
    const realLines = readFileSync(real, 'utf8').trim();
    const files = ['--program', 'marubeni-2024', '--readings', readings];
    const lastReal = realLines
      .split('\n')
      .map((line) => line.split(',')[1])
      .filter((date) => date < '2013-11-15')
      .sort()
      .at(-1);
    const dates = [1, 2].map((days) => addDays(lastReal, days));

    const results = [];
    for (const date of dates) {
      const events = scratch.file(`${date}.csv`, `${realLines}\nlone,${date},17:00,20:00,down,30`);
      const report = JSON.parse(outputOf(await setsuden('settle', ...files, '--events', events, '--json')));
      results.push(...report.results.filter(({ eventId, status }) => eventId === 'lone' && status === 'measured'));
    }
    const [findings] = await programsOf([
      'backtest',
      ...files,
      '--events',
      real,
      '--window',
      '17:00-20:00',
      '--from',
      lastReal,
      '--to',
      dates[1],
    ]);

    expect(results.length).toBeGreaterThan(100);
    expect(findings).toMatchObject({
      siteEvents: results.length,
      phantomKwh: String(totalOf(results.map(({ kwh }) => kwh))),
    });
  });
});
