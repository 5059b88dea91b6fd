import { type Meter, readingsCsv, supplyPoint } from '../support/meters';
import { check, step } from '../support/output';
import type { Example, Retailer } from '../support/platform';

const PROGRAM = '/v1/programs/shizuoka-green-2026';

// Three homes that use 0.8 kWh in every half hour. All use more at noon on May 20, and less that evening.
const HOMES = { flat: supplyPoint('04', 1), cottage: supplyPoint('04', 2), villa: supplyPoint('04', 3) };
const meterAt = (supplyPoint: string): Meter => ({
  supplyPoint,
  usual: '0.8',
  except: { '2026-05-20 12:00': '2.3', '2026-05-20 18:00': '0.245', '2026-05-20 18:30': '0.9' },
});

export const shizuoka: Example = {
  programId: 'shizuoka-green-2026',
  startsAt: '2026-05-01 09:00',
  async play(retailer) {
    await join(retailer);
    await accept(retailer);
    await grant(retailer);
    await finish(retailer);
  },
};

async function join({ backend, at }: Retailer): Promise<void> {
  await at('2026-05-01 09:00', 'Three households apply.');
  await backend.post('/v1/contracts', {
    contracts: Object.entries(HOMES).map(([id, supplyPoint]) => ({
      id,
      customerId: `${id}-household`,
      supplyPoint,
      startsOn: '2025-04-01',
      voltage: 'low',
      billingNumber: id,
      portalLevel: 'basic',
      isLinkedToPortal: true,
      hasLoggedInToApp: true,
    })),
  });
  for (const id of Object.keys(HOMES)) {
    const application = { id, contractId: id, acceptsTerms: true };
    check(await backend.post(`${PROGRAM}/applications`, application), { status: 'accepted' });
  }
}

async function accept({ backend, operator, at }: Retailer): Promise<void> {
  await at('2026-05-19 15:00', 'Two events for tomorrow: use more at noon for 5 points a kWh, and less at six for 20.');
  const tomorrow = { date: '2026-05-20', cause: 'spot-price' };
  const events = [
    { ...tomorrow, id: 'noon', start: '12:00', end: '13:00', direction: 'up', unitPrice: '5' },
    { ...tomorrow, id: 'evening', start: '18:00', end: '19:00', direction: 'down', unitPrice: '20' },
  ];
  for (const event of events) await operator.post(`${PROGRAM}/events`, event);

  step('The flat accepts both in the app, and the cottage the second. The villa does not answer.');
  await backend.put(`${PROGRAM}/events/noon/acceptances/${HOMES.flat}`);
  await backend.put(`${PROGRAM}/events/evening/acceptances/${HOMES.flat}`);
  await backend.put(`${PROGRAM}/events/evening/acceptances/${HOMES.cottage}`);
}

async function grant({ backend, billing, operator, at, catchUp }: Retailer): Promise<void> {
  await at('2026-05-21 06:00', "Readings come, but none from the cottage's meter.");
  await backend.post('/v1/readings', readingsCsv('2026-05-01', '2026-05-20', [HOMES.flat, HOMES.villa].map(meterAt)));
  await catchUp();
  check(await operator.get(`${PROGRAM}/periods/2026-05-20/preview`), {
    results: { measured: 2, 'missing-data': 1, 'not-accepted': 3 },
    lacking: { items: [{ contractId: 'cottage' }] },
  });

  // 1.5 kWh at 5 points and 0.56 at 20 make 2.06 kWh, rounded down to 2.0, at a mean of 9.08 points.
  await at('2026-05-21 12:00', 'Points are granted the day after the event. The point system adds each grant once.');
  const flat = { data: { contractId: 'flat', period: '2026-05-20', points: '18' } };
  check(await billing.get('/v1/point-grants'), { items: [flat] });

  await at('2026-05-25 09:00', "The cottage's readings come within the seven days, so it is granted now.");
  await backend.post('/v1/readings', readingsCsv('2026-05-01', '2026-05-20', [meterAt(HOMES.cottage)]));
  await catchUp();
  check(await billing.get('/v1/point-grants'), { items: [flat, { data: { contractId: 'cottage', points: '10' } }] });
}

async function finish({ backend, billing, operator, manager, at, catchUp }: Retailer): Promise<void> {
  await at('2026-05-26 09:00', 'A correction after the grant takes nothing back. Two operators write it off.');
  await backend.post('/v1/readings?rank=confirmed', {
    readings: [{ supplyPoint: HOMES.cottage, start: '2026-05-20T18:00', kwh: '0.5' }],
  });
  await catchUp();
  const writeOff = { kind: 'write-off-difference', contractId: 'cottage', period: '2026-05-20' };
  await operator.post(`${PROGRAM}/adjustments`, { ...writeOff, id: 'a1', reason: 'Art. 5: no later correction.' });
  await manager.post(`${PROGRAM}/adjustments/a1/decision`, { status: 'approved' });
  check(await operator.get(`${PROGRAM}/differences`), { items: [{ amount: '-4', status: 'written-off' }] });

  await at('2026-06-01 09:00', "Points leave May's bill as it is.");
  const may = { month: '2026-05', usageFrom: '2026-05-01', usageThrough: '2026-05-31' };
  const charges = { basicCharge: '963', energyCharge: '31200', levy: '4738' };
  const bills = [{ id: 'flat-05', revision: 1, contractId: 'flat', ...may, ...charges }];
  check(await billing.post('/v1/bills/commit', { bills }), { bills: [{ discount: '0', lines: [] }] });
  check(await billing.get(`${PROGRAM}/months/2026-05/reconciliation`), {
    unit: 'points',
    closing: { earned: '28', granted: '28', outstanding: '0' },
    isBalanced: true,
  });
}
