import {
  closePeriod,
  estimateEvent,
  exportValue,
  getTrial,
  getValue,
  listCalls,
  loadMarketFile,
  previewEvent,
  setValueAssumptions,
  startTrial,
  uploadReadings,
} from '#contracts';
import { EVENT, EVENTS_HEADER, flatReadings, NET_SAVINGS, site, spotFile, TOKYO_GAS } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, outputOf, Scratch, TestPlatform } from '#testing';
import { retailerOf } from '../support/retailer';

const HEADER = 'supply_point,start,kwh';
const dear = { '17:00': '80', '17:30': '120' };
const PRICES = spotFile({ '2024-07-10': dear, '2024-07-24': dear, '2024-07-31': dear, '2024-08-07': dear });

describeWith(['postgres'], "a program's value", () => {
  const scratch = new Scratch();
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-01T09:00:00+09:00' }));
  const { call, sendFile, addContracts, addMembers, callEvent } = retailerOf(platform);
  const valueOf = async (programId, range?) => {
    await platform.catchUp();
    return call(getValue, { programId, ...range });
  };
  const homes = Array.from({ length: 200 }, (_, index) => 100 + index);
  const kansai = site(2).replace('03', '06');
  const uneven = {
    '2024-07-02T17:00': 1,
    '2024-07-09T17:30': 1.5,
    '2024-07-10T17:00': 0.25,
    '2024-07-24T17:00': 0.5,
    '2024-07-24T17:30': 4.5,
  };
  const shops = [
    HEADER,
    ...[site(1), kansai].flatMap((key) => flatReadings(key, '2024-06-01', '2024-07-31', 4, uneven)),
  ];
  const events = [
    { id: '=first', date: '2024-07-10', unitPrice: '33' },
    { id: 'second', date: '2024-07-24', unitPrice: '50' },
  ];

  beforeAll(async () => {
    await addContracts([1], { meteringDay: 1 });
    await addContracts([2], { meteringDay: 1, supplyPoint: kansai });
    await addContracts(homes, { voltage: 'low', hasSmartMeter: true });
    await addMembers(TOKYO_GAS, [1, 2]);
    await addMembers(NET_SAVINGS, homes);
    for (const event of [...events, { id: 'to-come', date: '2024-08-07' }]) await callEvent(TOKYO_GAS, event);
    await callEvent(NET_SAVINGS, { date: '2024-07-24', unitPrice: '30', controlGroup: { percent: 10 } });
    await platform.advanceTo('2024-08-01T09:00');
    await sendFile(uploadReadings, 'text/csv', ...shops);
  });

  it('is unknown without prices, and then what the command gives from the same files', async () => {
    expect((await valueOf(TOKYO_GAS)).total).toMatchObject({ netKwh: '13.5', avoidedYen: null, isCostEstimated: true });
    await sendFile(loadMarketFile, 'text/csv', PRICES);
    await call(setValueAssumptions, { programId: TOKYO_GAS, body: { marginPerKwh: '20', expected: { revision: 0 } } });
    await call(closePeriod, { programId: TOKYO_GAS, period: '2024-07' });

    const eventRows = events.map(({ id, date, unitPrice }) => [id, date, '17:00', '18:00', 'down', unitPrice].join());
    const files = {
      readings: scratch.file('readings.csv', shops.join('\n')),
      events: scratch.file('events.csv', [EVENTS_HEADER, ...eventRows].join('\n')),
      market: scratch.file('spot.csv', PRICES),
    };
    const flags = Object.entries(files).flatMap(([name, path]) => [`--${name}`, path]);
    const printed = outputOf(await platform.run('value', '--program', TOKYO_GAS, ...flags, '--margin', '20', '--json'));
    const value = await valueOf(TOKYO_GAS);
    expect(value).toEqual(JSON.parse(printed));
    expect(value.total).toMatchObject({ events: { 'like-days': 2 }, isCostEstimated: false, rewardYen: '498' });
  });

  it('follows a correction, keeps to a range, and goes to Excel as text and numbers', async () => {
    await sendFile(uploadReadings, 'text/csv', HEADER, `${site(1)},2024-07-24T17:30,3.5`);
    const { events: shown } = await valueOf(TOKYO_GAS, { from: '2024-07-11' });
    expect(shown).toMatchObject([{ eventId: 'second', netKwh: '7', avoidedYen: '362.5' }]);

    const response = await fetch(`${platform.url}${exportValue.path.replace(':programId', TOKYO_GAS)}`, {
      headers: { authorization: `Bearer ${platform.adminKey}` },
    });
    const lines = (await response.text()).split('\r\n');
    expect(lines[0]).toMatch(/^区分,期間,要請 ID,備考,参加者数/);
    expect(lines.find((line) => line.includes('first'))).toContain(",'=first,同種の日で補正,2,2,,2,");
    expect(lines.filter((line) => line.startsWith('前提')).length).toBeGreaterThan(3);
    await expect(call(getValue, { programId: 'nothing' })).rejects.toMatchObject({
      problem: { status: 404, code: 'program-not-found' },
    });
  });

  it('leads with a control group, which sees through a day on which everyone used less', async () => {
    const calls = (await call(listCalls, { programId: NET_SAVINGS, eventId: EVENT.id, limit: 1000 })).items;
    const rows = calls.flatMap(({ supplyPoint, isHeldBack }, index) =>
      flatReadings(supplyPoint, '2024-07-08', '2024-07-24', 1, {
        '2024-07-24T17:00': (isHeldBack ? 700 + (index % 7) : 500 + (index % 7)) / 1000,
      }),
    );
    await sendFile(uploadReadings, 'text/csv', [HEADER, ...rows].join('\n'));
    const [{ basis, netKwh, real, measuredSites }] = (await valueOf(NET_SAVINGS)).events;
    expect(basis).toBe('control-group');
    expect(Number(netKwh) / measuredSites).toBeCloseTo(0.497, 2);
    expect(Number(real.interval.netKwh.low)).toBeLessThan(0.2 * measuredSites);
    expect(Number(real.interval.netKwh.high)).toBeGreaterThan(0.2 * measuredSites);
    expect(Number(real.netKwh) / measuredSites).toBeCloseTo(0.2, 2);
  });

  it("is estimated in a preview, by the sites' areas and what past events really saved", async () => {
    const plan = { ...EVENT, id: 'next', date: '2024-08-07', cause: 'spot-price' };
    expect((await call(previewEvent, { programId: TOKYO_GAS, body: plan })).meanPrice).toBe('53.75');
    expect(
      (await call(previewEvent, { programId: TOKYO_GAS, body: { ...plan, date: '2024-08-08' } })).meanPrice,
    ).toBeNull();

    const { start, end, direction } = plan;
    const asked = {
      programId: NET_SAVINGS,
      sites: 1000,
      start,
      end,
      direction,
      unitPrice: '30',
      meanPrice: '100',
      marginPerKwh: '20',
    };
    const { estimate, value } = await call(estimateEvent, asked);
    expect(Number(estimate.expected.kwh)).toBeCloseTo(497, -1);
    expect(Number(value.netKwh)).toBeCloseTo(200, -1);
    expect(Number(value.resultYen)).toBeCloseTo(Number(value.avoidedYen) * 0.8 - Number(estimate.expected.cost), -1);
  });

  it('is tried for events that never were, on the sites that the program calls or on all', async () => {
    const imagined = { date: '2024-07-31', start: '17:00', end: '18:00', direction: 'down', unitPrice: '30' };
    async function tried(program, changes?) {
      const event = { ...imagined, prices: { '03': ['80', '120'], '06': ['7.5', '7.5'] }, ...changes };
      const { id } = await call(startTrial, { body: { program, events: [event], responsePercent: 50 } });
      await platform.catchUp();
      return call(getTrial, { trialId: id });
    }
    const program = findShippedProgram(TOKYO_GAS);
    expect(await tried(program)).toMatchObject({
      sitesOf: 'program',
      findings: {
        value: { total: { calledSites: 2, netKwh: '8', avoidedYen: '430', costYen: '264' } },
        forNothing: { costYen: '0' },
      },
    });
    expect(await tried({ ...program, id: 'unpublished' }, { area: '03' })).toMatchObject({
      sitesOf: 'all',
      findings: { value: { total: { calledSites: 201, measuredSites: 1, avoidedYen: '400' } } },
    });
    expect((await tried(program, { date: '2024-07-24' })).findings.value.total.calledSites).toBe(0);
    await expect(tried(program, { direction: 'up' })).rejects.toThrow('events[0], direction');
  });
});
