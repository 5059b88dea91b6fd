import { SumChanges } from './event-sums';

const measured = (eventParts) => ({
  status: 'measured',
  baseline: { partsPerWh: 24, baselineParts: [] },
  quantity: { eventParts, actualWh: [] },
});

it('keeps every digit of a sum that no number holds', () => {
  const sums = new SumChanges();
  for (const parts of [Number.MAX_SAFE_INTEGER, 2, Number.MAX_SAFE_INTEGER]) sums.replace('03', null, measured(parts));
  sums.replace('03', measured(2), measured(1));

  expect(new SumChanges(sums.rows).rows).toMatchObject([
    { figure: 'measured', total: '3' },
    { figure: 'quantity', total: String(2n * (2n ** 53n - 1n) + 1n) },
  ]);
});
