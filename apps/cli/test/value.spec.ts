import { EVENTS, EVENTS_HEADER, flatReadings, READINGS, site, spotFile } from '#fixtures';
import { describeWith, outputOf, Scratch, SHARED } from '#testing';
import { englishIn } from './english';
import { setsuden } from './in-process';

const scratch = new Scratch();
const json = async (...args) => JSON.parse(outputOf(await setsuden(...args, '--json')));
const readingsFile = (...rows) => scratch.file('readings.csv', ['supply_point,start,kwh', ...rows].join('\n'));
const dear = { '17:00': '80', '17:30': '120' };
const marketFile = (days = { '2024-07-24': dear }) => scratch.file('spot.csv', spotFile(days));

describe('setsuden value', () => {
  const value = (readings, ...flags) => [
    'value',
    '--program',
    'tokyo-gas-2024',
    '--readings',
    readings,
    '--events',
    EVENTS,
    ...flags,
  ];

  it('gives the worked example net, with the half hour that went the wrong way', async () => {
    // 13.1 less 7.25 at 80 yen, and 13.1 less 13.5 at 120.
    const { events } = await json(...value(READINGS, '--market', marketFile(), '--margin', '２０'));
    expect(events).toMatchObject([
      {
        eventId: 'e1',
        netKwh: '5.45',
        avoidedYen: '420',
        paidKwh: '5',
        costYen: '181',
        salesLostYen: '109',
        resultYen: '130',
      },
    ]);
  });

  it('prices each site in its own area, and takes off what the baseline overstates on like days', async () => {
    // Every fifth weekday is low, and the baseline leaves that one out: it says 2 kWh where the mean is 1.8.
    const lows = ['06-11', '06-18', '06-25', '07-02', '07-09', '07-17'].flatMap((day) => [
      `2024-${day}T17:00`,
      `2024-${day}T17:30`,
    ]);
    const except = {
      ...Object.fromEntries(lows.map((start) => [start, 1])),
      '2024-07-24T17:00': 1,
      '2024-07-24T17:30': 1,
    };
    const rows = [site(1), site(2).replace('03', '06')].flatMap((key) =>
      flatReadings(key, '2024-06-01', '2024-07-24', 2, except),
    );
    const { events } = await json(...value(readingsFile(...rows), '--market', marketFile()));
    expect(events[0]).toMatchObject({
      netKwh: '4',
      avoidedYen: '215',
      basis: 'like-days',
      likeDays: { days: 10, sites: 2, baselineKwh: '80', actualKwh: '72' },
      real: { netKwh: '3.2', avoidedYen: '172' },
    });
  });

  it('says what price it lacks, and asks for the area of a site that is no supply point', async () => {
    const lacking = await setsuden(...value(READINGS, '--market', marketFile({ '2024-07-23': {} }), '--json'));
    expect(lacking.stderr).toContain('Tokyo on 2024-07-24');
    expect(JSON.parse(lacking.stdout).events[0]).toMatchObject({ netKwh: '5.45', avoidedYen: null });

    const files = value(
      readingsFile(...flatReadings('shop', '2024-07-01', '2024-07-24', 2, { '2024-07-24T17:00': 1 })),
      '--market',
      marketFile(),
    );
    expect(await setsuden(...files)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('--area: is needed'),
    });
    expect((await json(...files, '--area', '関西')).events[0].avoidedYen).toBe('7.5');
  });

  it('prints Japanese alone in Japanese', async () => {
    const printed = outputOf(await setsuden('--language', 'ja', ...value(READINGS, '--market', marketFile())));
    expect(printed).toContain('前提');
    expect(englishIn(printed)).toEqual([]);
  });
});

const rule = {
  when: { kind: 'price-above', level: '50' },
  area: '03',
  hours: { from: '13:00', to: '21:00' },
  price: { kind: 'fixed', unitPrice: '30' },
};
const replay = (trigger, ...flags) => [
  'replay',
  '--program',
  'net-savings',
  '--trigger',
  scratch.file('rule.json', JSON.stringify(trigger)),
  ...flags,
];

describe('setsuden replay', () => {
  const days = () => [
    '--market',
    marketFile({ '2024-07-23': {}, '2024-07-24': dear }),
    '--from',
    '2024-07-22',
    '--to',
    '2024-07-24',
  ];

  it('gives each day, and with readings what a response would have cost and earned', async () => {
    const readings = readingsFile(
      ...flatReadings(site(1), '2024-07-01', '2024-07-24', 2),
      ...flatReadings(site(2).replace('03', '06'), '2024-07-01', '2024-07-24', 2),
    );
    const replayed = await json(
      ...replay({ name: 'whole', rule }, ...days(), '--readings', readings, '--response', '25'),
    );
    expect(replayed.days.map(({ outcome }) => outcome)).toEqual(['no-data', 'not-met', 'fired']);
    expect(replayed.findings).toMatchObject({
      value: { total: { measuredSites: 1, netKwh: '1', avoidedYen: '100', costYen: '30', resultYen: '70' } },
      forNothing: { useKwh: '4', costYen: '0', biasPercent: '0' },
    });
    const printed = outputOf(await setsuden('--language', 'ja', ...replay(rule, ...days(), '--readings', readings)));
    expect(printed).toContain('価格が最高 120 円');
    expect(englishIn(printed)).toEqual([]);
  });

  it('names the fault in a rule', async () => {
    expect((await setsuden(...replay({ ...rule, area: null }, ...days()))).stderr).toMatch(
      /rule\.json, area: is needed/,
    );
  });
});

describeWith(['shared'], "on fiscal 2022's real prices", () => {
  const market = ['--market', `${SHARED}/data/market/spot_summary_2022.csv`];

  it('a trigger at 100 yen calls on the days that had such a slot', async () => {
    const trigger = { ...rule, when: { kind: 'price-above', level: '99.99' }, hours: { from: '00:00', to: '24:00' } };
    const { days } = await json(...replay(trigger, ...market, '--from', '2022-04-01', '--to', '2023-03-31'));
    const dearSlots = days.map(({ slots }) => slots.filter(({ price }) => Number(price.value) >= 100).length);
    expect(dearSlots.reduce((sum, count) => sum + count)).toBe(47);
    expect(days.map(({ outcome }) => outcome)).toEqual(dearSlots.map((count) => (count > 0 ? 'fired' : 'not-met')));
  });

  it('an event in the dearest hour avoids 200 yen a kWh', async () => {
    const events = scratch.file('events.csv', `${EVENTS_HEADER}\ne1,2022-06-29,17:00,18:00,down,30`);
    const readings = readingsFile(...flatReadings(site(1), '2022-06-01', '2022-06-30', 2, { '2022-06-29T17:00': 1 }));
    const { total } = await json(
      'value',
      '--program',
      'net-savings',
      '--readings',
      readings,
      '--events',
      events,
      ...market,
    );
    expect(total).toMatchObject({ netKwh: '1', avoidedYen: '200' });
  });
});
