import { readFileSync } from 'node:fs';
import { addDays } from '#domain';
import { EVENTS_HEADER, flatReadings, YEAR_ON_YEAR_FILE } from '#fixtures';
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

it('settles a season together, so that a bad day counts, and finds what is paid of a real cut', async () => {
  const flags = ['--program', 'net-savings', 'igrid-summer-2023', '--unit-price', '30', '--response', '20%'];
  const [alone] = await programsOf(argumentsOf(...flags));
  const [netted, iGrid] = await programsOf(argumentsOf(...flags, '--events-per-month', '3'));

  expect([alone.phantomKwh, netted.phantomKwh, iGrid.phantomKwh]).toEqual(['3', '0', '3']);
  // The odd site's +3 and −4 become +4.4 and −1.2, and the even one saves 2 three times.
  expect(netted.response).toEqual({ realKwh: '10.2', countedKwh: '9.2', paidPercent: '90.2', amount: '276' });
});

it('tries monthly rewards on the whole months of the range, with no window', async () => {
  const rows = [
    ...[1, 2].flatMap((site) => flatReadings(`s${site}`, '2023-07-01', '2023-07-31', '0.25')),
    ...flatReadings('s1', '2024-07-01', '2024-08-10', '0.24'),
    ...flatReadings('s2', '2024-07-01', '2024-08-10', '0.25'),
  ];
  const readings = scratch.file('years.csv', ['supply_point,start,kwh', ...rows].join('\n'));
  const args = [
    'backtest',
    '--program',
    YEAR_ON_YEAR_FILE,
    '--readings',
    readings,
    '--from',
    '2024-07-01',
    '--to',
    '2024-08-10',
    '--response',
    '4',
  ];

  expect((await programsOf(args))[0].monthly).toMatchObject({
    siteMonths: 2,
    metSiteMonths: 1,
    phantomAmount: '170',
    response: { realKwh: '29.76', countedKwh: '43', amount: '415' },
  });
  expect(outputOf(await setsuden(...args))).toMatch(/Monthly: Paid for nothing +170 points/);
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
  [['--response', '0'], '--response: "0" is not a whole number from 1 to 100'],
  [['--events-per-month', 'six'], '--events-per-month'],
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
  it("has net-savings pay less than half of what i-Grid's terms pay for nothing, and more of a real kWh", async () => {
    const [netSavings, iGrid] = await programsOf([
      ...['backtest', '--program', 'net-savings', 'igrid-summer-2023', '--unit-price', '30'],
      ...['--readings', `${SHARED}/data/london-2013/readings.csv`, '--from', '2013-03-01', '--to', '2013-12-31'],
      ...['--window', '17:00-20:00', '--days', 'weekday', '--events-per-month', '6', '--response', '20'],
    ]);
    const extraOf = ({ response, phantomAmount }) => response.amount - phantomAmount;
    expect(netSavings.phantomAmount / iGrid.phantomAmount).toBeLessThan(0.5);
    expect(extraOf(netSavings)).toBeGreaterThanOrEqual(extraOf(iGrid));
  });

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
