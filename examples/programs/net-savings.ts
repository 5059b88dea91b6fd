import { type Meter, readingsCsv, supplyPoint } from '../support/meters';
import { check, step } from '../support/output';
import type { Example, Retailer } from '../support/platform';

const PROGRAM = '/v1/programs/net-savings';

const EVENTS = [
  { id: 'first', date: '2024-07-10', unitPrice: '30' },
  { id: 'second', date: '2024-07-17', unitPrice: '30' },
  { id: 'third', date: '2024-07-24', unitPrice: '50' },
];

/** A home that uses 1 kWh in every half hour, but this much at 17:00 on the three event days. */
function meterOf(number: number, atFive: readonly string[]): Meter {
  const except = Object.fromEntries(EVENTS.map(({ date }, index) => [`${date} 17:00`, atFive[index] ?? '1']));
  return { supplyPoint: supplyPoint('03', number), usual: '1', except };
}
const HOMES = { saver: meterOf(1, ['0.2', '1.5', '0.4']), restless: meterOf(2, ['0.5', '1.9', '0.8']) };

export const netSavings: Example = {
  programId: 'net-savings',
  startsAt: '2024-07-01 09:00',
  async play(retailer) {
    await join(retailer);
    await call(retailer);
    await grant(retailer);
  },
};

async function join({ backend, at }: Retailer): Promise<void> {
  await at('2024-07-01 09:00', 'Two households apply.');
  await backend.post('/v1/contracts', {
    contracts: Object.entries(HOMES).map(([id, { supplyPoint }]) => ({
      id,
      customerId: `${id}-household`,
      supplyPoint,
      startsOn: '2023-04-01',
      voltage: 'low',
      hasSmartMeter: true,
    })),
  });
  for (const id of Object.keys(HOMES)) {
    const application = { id, contractId: id, acceptsTerms: true };
    check(await backend.post(`${PROGRAM}/applications`, application), { status: 'accepted' });
  }
}

async function call({ operator, at }: Retailer): Promise<void> {
  await at('2024-07-09 15:00', 'An operator sets a price ceiling and a budget, which catch a slip of the keys.');
  const budget = { amount: '1000', from: '2024-07-01', through: '2024-09-30', kwhPerSiteHour: '0.5' };
  await operator.put(`${PROGRAM}/spending-limits`, { mostUnitPrice: '100', budget, reason: "The summer's plan." });
  const hours = { start: '17:00', end: '18:00', direction: 'down', cause: 'spot-price' };
  check(await operator.post(`${PROGRAM}/event-previews`, { ...hours, date: '2024-07-10', unitPrice: '30000' }), {
    brokenRules: [{ rule: 'price-ceiling' }, { rule: 'budget' }],
  });

  step('Three events are called for July.');
  for (const event of EVENTS) await operator.post(`${PROGRAM}/events`, { ...hours, ...event });
}

async function grant({ backend, billing, operator, at, catchUp }: Retailer): Promise<void> {
  await at('2024-07-25 06:00', 'Both homes saved on the first and third day, and used more than usual on the second.');
  await backend.post('/v1/readings', readingsCsv('2024-06-20', '2024-07-24', Object.values(HOMES)));
  await catchUp();

  // The saver's 0.5 kWh too many come off the cheaper day: 0.3 kWh at 30 points and 0.6 at 50 make 39.
  step('The running totals: a bad day comes off the good ones, and nobody owes anything.');
  check(await operator.get(`${PROGRAM}/report?explain=true`), {
    rewards: [
      { contractId: 'saver', kwh: '0.9', amount: '39', isSettled: false, explanation: { balanceKwh: '0.9' } },
      { contractId: 'restless', kwh: '0', amount: '0', isSettled: false, explanation: { balanceKwh: '-0.2' } },
    ],
  });
  check(await operator.get(`${PROGRAM}/spending-limits`), { committed: '79' });

  await at('2024-08-05 12:00', 'July closes by itself, and the points are granted.');
  check(await billing.get('/v1/point-grants'), {
    items: [{ data: { contractId: 'saver', period: '2024-07', points: '39', cause: 'reward' } }],
  });
  await at('2024-09-01 09:00', 'The books balance.');
  check(await billing.get(`${PROGRAM}/months/2024-08/reconciliation`), {
    closing: { earned: '39', granted: '39', outstanding: '0' },
    isBalanced: true,
  });
}
