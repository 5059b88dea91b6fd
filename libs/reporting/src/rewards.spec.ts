import { Energy } from '#domain';
import { findShippedProgram } from '#programs';
import { figuresOf } from './rewards';

const [tokyoGas, marubeni] = ['tokyo-gas-2024', 'marubeni-2024'].map((id) => findShippedProgram(id).reward);

const eventOf = (eventId, wh, unitPrice, shortfallWh = 0) => ({
  eventId,
  date: '2024-07-24',
  direction: 'down',
  unitPrice,
  energy: Energy.of(wh, 1),
  shortfall: Energy.of(shortfallWh, 1),
});

function explain(rules, ...events) {
  const { earned, explain } = figuresOf(rules, events);
  const { steps, ...figures } = explain();
  return { ...earned, ...figures, steps: steps.map(({ rule, before, after }) => [rule, before, after]) };
}

it('shows the mean of several prices, and each rounding that the program has', () => {
  expect(explain(marubeni, eventOf('a', 1500, '10'), eventOf('b', 2000, '20'))).toMatchObject({
    kwh: '3',
    amount: '47',
    sumKwh: '3.5',
    exactSumKwh: '7/2',
    meanUnitPrice: '15.714286',
    steps: [
      ['round-period', '3.5', '3'],
      ['round-amount', '47.142857', '47'],
    ],
  });
});

it('shows the events as measured, what netting takes off them, and the tax', () => {
  expect(explain(tokyoGas, eventOf('a', 7000, '33'), eventOf('b', 0, '33', 2000))).toMatchObject({
    events: [
      { eventId: 'a', kwh: '7' },
      { eventId: 'b', kwh: '0' },
    ],
    tax: '16',
    steps: [
      ['net-day', '7', '5'],
      ['round-amount', '165', '165'],
      ['round-tax', '16.5', '16'],
    ],
  });
});

it('shows how a bad day counted in its period, each day rounded first, and then the cap', () => {
  const on = (date, ...event) => ({ ...eventOf(...event), date, isNettedOverPeriod: true });
  const rules = { ...marubeni, dayRounding: { mode: 'down', toKwh: '0.1' }, periodRounding: null, cap: '100' };
  const events = [
    on('2024-07-01', 'dear', 2050, '50'),
    on('2024-07-02', 'bad', 0, '50', 1590),
    on('2024-07-03', 'cheap', 2000, '10'),
  ];
  expect(explain(rules, ...events)).toMatchObject({
    amount: '100',
    balanceKwh: '2.5',
    events: [
      { kwh: '2.05', nettedKwh: '2' },
      { kwh: '0', shortfallKwh: '1.59' },
      { kwh: '2', nettedKwh: '0.5' },
    ],
    steps: [
      ['round-day', '4.05', '4'],
      ['net-period', '4', '2.5'],
      ['round-amount', '105', '105'],
      ['cap', '105', '100'],
    ],
  });
});
