import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readingsCsv, supplyPoint } from '../support/meters';
import { check, step } from '../support/output';
import type { Example, Retailer } from '../support/platform';

const PROGRAM = '/v1/programs/year-on-year';
const DOCUMENT = join(__dirname, '../../../examples/year-on-year.json');

// Last July each home used 0.25 kWh in every half hour, which is 12 a day. One customer has both the house and the cottage.
const HOMES = [
  { id: 'house', customerId: 'first', supplyPoint: supplyPoint('03', 1), startsOn: '2020-04-01', usual: '0.225' },
  { id: 'cottage', customerId: 'first', supplyPoint: supplyPoint('03', 2), startsOn: '2020-04-01', usual: '0.245' },
  { id: 'flat', customerId: 'second', supplyPoint: supplyPoint('03', 3), startsOn: '2024-04-01', usual: '0.1' },
] as const;

export const yearOnYear: Example = {
  programId: 'year-on-year',
  startsAt: '2024-06-20 09:00',
  async play(retailer) {
    await open(retailer);
    await compare(retailer);
    await thank(retailer);
  },
};

async function open({ admin, backend, at }: Retailer): Promise<void> {
  await at('2024-06-20 09:00', 'The program is published, and three homes apply. Last July is loaded.');
  await admin.put(PROGRAM, JSON.parse(await readFile(DOCUMENT, 'utf8')) as object);
  await backend.post('/v1/contracts', {
    contracts: HOMES.map(({ id, customerId, supplyPoint, startsOn }) => ({ id, customerId, supplyPoint, startsOn })),
  });
  for (const { id } of HOMES) await backend.post(`${PROGRAM}/applications`, { id, contractId: id, acceptsTerms: true });
  const lastYear = HOMES.map(({ supplyPoint }) => ({ supplyPoint, usual: '0.25' }));
  await backend.post('/v1/readings', readingsCsv('2023-07-01', '2023-07-31', lastYear));
}

async function compare({ backend, billing, operator, at, catchUp }: Retailer): Promise<void> {
  await at('2024-07-16 06:00', 'Halfway through July, the house is 10% below last year.');
  await backend.post('/v1/readings', readingsCsv('2024-07-01', '2024-07-15', HOMES));
  await catchUp();
  check(await operator.get(`${PROGRAM}/monthly-progress/${HOMES[0].supplyPoint}`), {
    items: [{ month: '2024-07', soFar: { isOnTarget: true } }],
  });

  await at(
    '2024-08-01 06:00',
    "July is complete. The cottage is only 2% below, and last July's tenant of the flat was another.",
  );
  await backend.post('/v1/readings', readingsCsv('2024-07-16', '2024-07-31', HOMES));
  await catchUp();
  // 1.2 kWh a day make 37.2, rounded down to 37 at 5 points, and 100 points come on top.
  check(await operator.get(`${PROGRAM}/report`), {
    results: [{ status: 'measured', kwh: '37.2' }, { status: 'measured', kwh: '0' }, { status: 'no-baseline' }],
    rewards: [{ contractId: 'house', kwh: '37', amount: '285' }],
  });

  await at('2024-08-05 12:00', 'July closes. Each customer has had one bonus for joining, however many their homes.');
  check(await billing.get('/v1/point-grants'), {
    items: [
      { data: { points: '200', cause: 'joining' } },
      { data: { points: '200', cause: 'joining' } },
      { data: { contractId: 'house', points: '285', cause: 'reward' } },
    ],
  });
}

async function thank({ billing, operator, manager, at }: Retailer): Promise<void> {
  await at('2024-08-20 09:00', "Two homes have answered a survey. The list is held to its source's count and sum.");
  const list = `${PROGRAM}/credit-lists/survey`;
  const rows = 'contract_id,action,amount\ncottage,Summer survey,30\nflat,Summer survey,30';
  check(await operator.put(`${list}?controlRows=2&controlTotal=60`, rows), { status: 'proposed' });
  step('A second operator approves it, once for all its rows.');
  await manager.post(`${list}/decision`, { status: 'approved' });

  await at('2024-09-01 09:00', 'The books balance.');
  check(await billing.get(`${PROGRAM}/months/2024-08/reconciliation`), {
    closing: { earned: '745', granted: '745', outstanding: '0' },
    isBalanced: true,
  });
}
