import { NO_ASSUMPTIONS, valueOf } from '#domain';
import { findShippedProgram } from '#programs';

const program = findShippedProgram('tokyo-gas-2024');

const sumsOf = (area, baselineKwh, actualKwh, paidKwh) => [
  { area, figure: 'measured', slot: 0, partsPerWh: 1, total: '10' },
  { area, figure: 'quantity', slot: 0, partsPerWh: 3, total: String(3000 * paidKwh) },
  ...baselineKwh.map((kwh, slot) => ({ area, figure: 'baseline', slot, partsPerWh: 3, total: String(3000 * kwh) })),
  ...actualKwh.map((kwh, slot) => ({ area, figure: 'actual', slot, partsPerWh: 1, total: String(1000 * kwh) })),
];

/** 100 kWh below a baseline of 400: 30 in the first half hour, at 50 yen, and 70 in the second, at 100. */
const eventOf = (changes?) => ({
  id: 'e1',
  date: '2024-07-24',
  start: '17:00',
  end: '18:00',
  direction: 'down',
  unitPrice: '30',
  period: '2024-07',
  calledSites: 12,
  acceptedSites: null,
  prices: { '03': ['50', '100'] },
  sums: sumsOf('03', [100, 300], [70, 230], 120),
  control: null,
  likeDays: null,
  ...changes,
});

const valued = (events, { assumptions = {}, ...more } = {}) =>
  valueOf({
    program,
    events,
    posted: { closedPeriods: [], costs: [] },
    assumptions: { ...NO_ASSUMPTIONS, ...assumptions },
    ...more,
  });
const codesOf = ({ assumptions }) => assumptions.map(({ code }) => code);

it('prices each slot, and estimates the cost of an open period with its tax', () => {
  const report = valued([eventOf()], { assumptions: { marginPerKwh: '20' } });
  expect(report.total).toMatchObject({
    paidKwh: '120',
    netKwh: '100',
    meanKw: '100',
    peakKw: '140',
    avoidedYen: '8500',
    salesLostYen: '2000',
    costYen: '3960',
    isCostEstimated: true,
    resultYen: '2540',
    costPerKwh: '39.6',
  });
  expect(codesOf(report)).toEqual(expect.arrayContaining(['value-by-baseline', 'value-estimates-costs']));
});

it("takes the baseline's error on like days off", () => {
  const likeDays = { days: 10, sites: 10, baselineKwh: '1000', actualKwh: '900' };
  expect(valued([eventOf({ likeDays })]).events[0]).toMatchObject({
    basis: 'like-days',
    likeDays: { biasPercent: '11.11' },
    netKwh: '100',
    real: { netKwh: '60', avoidedYen: '5000', peakKw: '80', costPerKwh: '66', interval: null },
  });
});

it('leads with a control group, and adds the intervals of two as squares', () => {
  const likeDays = { days: 10, sites: 10, baselineKwh: '1000', actualKwh: '900' };
  const { events, total } = valued([
    eventOf({ likeDays, control: { kwh: '40', lowKwh: '10', highKwh: '70' } }),
    eventOf({ id: 'e2', date: '2024-07-25', control: { kwh: '20', lowKwh: '-20', highKwh: '60' } }),
  ]);
  expect(events[0]).toMatchObject({
    basis: 'control-group',
    real: {
      netKwh: '40',
      avoidedYen: '3500',
      resultYen: '-460',
      interval: { resultYen: { low: '-3085', high: '2165' } },
    },
  });
  expect(total.real).toMatchObject({ netKwh: '60', interval: { netKwh: { low: '10', high: '110' } } });
});

it('counts an up event as more bought and more sold', () => {
  const up = eventOf({
    direction: 'up',
    unitPrice: '5',
    prices: { '03': ['0.01', '0.01'] },
    sums: sumsOf('03', [10, 10], [30, 40], 50),
  });
  expect(valued([up], { assumptions: { marginPerKwh: '20' } }).total).toMatchObject({
    netKwh: '-50',
    peakKw: '60',
    avoidedYen: '-0.5',
    salesLostYen: '-1000',
    resultYen: '724.5',
    costPerKwh: '5.5',
  });
});

it('never takes a missing price for zero', () => {
  const sums = [...eventOf().sums, ...sumsOf('10', [1, 1], [0, 0], 2)];
  const report = valued([eventOf({ sums }), eventOf({ id: 'e2', date: '2024-08-01', period: '2024-08' })]);
  expect(report.events[0]).toMatchObject({
    netKwh: '102',
    avoidedYen: null,
    resultYen: null,
    areasWithoutPrice: ['10'],
  });
  expect([...report.months, report.total].map(({ avoidedYen }) => avoidedYen)).toEqual([null, '8500', null]);
  expect(report.assumptions[0].en).toContain('Okinawa on 2024-07-24');
});

it("shares a closed period's money among its events, also where a range shows one of them", () => {
  const events = [eventOf(), eventOf({ id: 'e2', date: '2024-07-30', unitPrice: '90' })];
  const posted = {
    closedPeriods: ['2024-07'],
    costs: [
      { period: '2024-07', month: '2024-07', kind: 'reward', amount: '1000', tax: '100' },
      { period: '2024-07', month: '2024-07', kind: 'bonus', amount: '40', tax: '0' },
      { period: null, month: '2025-01', kind: 'bonus', amount: '500', tax: '0' },
    ],
  };
  const { seasons, total } = valued(events, { posted });
  expect(seasons.map(({ period, costYen }) => [period, costYen])).toEqual([
    ['2024-07--2024-09', '1140'],
    ['2024-12--2025-03', '500'],
  ]);
  expect(total).toMatchObject({ rewardYen: '1000', bonusYen: '540', taxYen: '100', isCostEstimated: false });
  expect(valued(events, { posted, from: '2024-07-25', through: '2024-12-31' }).total.costYen).toBe('855');
});

it("averages the cut over all of a year's named peak hours in the area, each once", () => {
  const hour = (date, start, end, area = '03') => ({ area, date, start, end });
  const peakHours = [
    hour('2024-07-24', '17:30', '18:30'),
    hour('2024-07-24', '17:30', '18:00'),
    hour('2025-02-03', '09:00', '10:00'),
    hour('2025-07-01', '14:00', '15:00'),
    hour('2024-07-24', '17:00', '18:00', '06'),
  ];
  const { total } = valued([eventOf()], { assumptions: { peakHours, yenPerKw: '5000' } });
  expect(total).toMatchObject({ capacityKw: '35', capacityYen: '175000', resultYen: '4540' });
});

it('rounds a sum of thirds that lands on half a Wh up', () => {
  const third = (slot, total) => ({ area: '03', figure: 'baseline', slot, partsPerWh: 6, total });
  const sums = [...sumsOf('03', [], [0, 0], 0), third(0, '2'), third(1, '1')];
  expect(valued([eventOf({ sums })]).total.netKwh).toBe('0.001');
});
