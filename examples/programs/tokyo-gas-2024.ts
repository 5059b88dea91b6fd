import { accountOf, RETAILERS_ACCOUNT } from '../support/banks';
import { readingsCsv, supplyPoint } from '../support/meters';
import { check, show, step } from '../support/output';
import type { Example, Retailer } from '../support/platform';

const PROGRAM = '/v1/programs/tokyo-gas-2024';

// Four sites that use 100 kWh in every half hour, and the two readings of each in the event.
const SITES = [
  { id: 'factory', supplyPoint: supplyPoint('03', 1), meteringDay: 1, inEvent: ['40.2', '50'] },
  { id: 'office', supplyPoint: supplyPoint('03', 2), meteringDay: 15, inEvent: ['90', '90'] },
  { id: 'rink', supplyPoint: supplyPoint('03', 3), meteringDay: 1, inEvent: ['50', '50'] },
  { id: 'shop', supplyPoint: supplyPoint('03', 4), meteringDay: 1, inEvent: ['95', '95'] },
] as const;

export const tokyoGas: Example = {
  programId: 'tokyo-gas-2024',
  startsAt: '2024-06-28 09:00',
  async play(retailer) {
    await join(retailer);
    await save(retailer);
    await stateAndObject(retailer);
    await bill(retailer);
    await transfer(retailer);
    await finish(retailer);
  },
};

async function join({ backend, at }: Retailer): Promise<void> {
  await at('2024-06-28 09:00', 'Four business customers apply on a Friday, and take part from the Wednesday after.');
  await backend.post('/v1/contracts', {
    contracts: SITES.map(({ id, supplyPoint, meteringDay }) => ({
      id,
      customerId: `${id}-owner`,
      supplyPoint,
      meteringDay,
      startsOn: '2023-04-01',
      portalLevel: 'full',
    })),
  });
  for (const { id } of SITES) {
    const application = { id, contractId: id, acceptsTerms: true, applicantId: id, emails: [`${id}@example.com`] };
    check(await backend.post(`${PROGRAM}/applications`, application), { status: 'accepted', startsOn: '2024-07-03' });
  }
}

async function save({ backend, operator, at, catchUp }: Retailer): Promise<void> {
  await at('2024-07-23 10:00', 'An operator calls an event for tomorrow evening, at 33 yen a kWh.');
  await operator.post(`${PROGRAM}/events`, {
    id: 'july-24',
    date: '2024-07-24',
    start: '17:00',
    end: '18:00',
    direction: 'down',
    unitPrice: '33',
    cause: 'tight-supply-advisory',
  });

  await at('2024-08-01 09:00', "July's readings come. The factory saved 109.8 kWh, which the terms round down.");
  const meters = SITES.map(({ supplyPoint, inEvent: [first, second] }) => ({
    supplyPoint,
    usual: '100',
    except: { '2024-07-24 17:00': first, '2024-07-24 17:30': second },
  }));
  await backend.post('/v1/readings', readingsCsv('2024-07-01', '2024-07-31', meters));
  await catchUp();
  check(await operator.get(`${PROGRAM}/events/july-24/measurements/${SITES[0].supplyPoint}`), { kwh: '109' });

  step('The operator previews the month. It will close by itself, on the 10th business day of September.');
  check(await operator.get(`${PROGRAM}/periods/2024-07/preview`), {
    totals: { contracts: 4, kwh: '239', amount: '7887', tax: '788' },
    lacking: { count: 0 },
    finalAt: '2024-09-13T03:00:00.000Z',
  });
}

async function stateAndObject({ backend, billing, operator, at, catchUp }: Retailer): Promise<void> {
  await at('2024-08-15 12:00', 'Preliminary statements go out on the 10th business day. No money is posted yet.');
  check(await operator.get(`${PROGRAM}/statements?contractId=factory`), {
    items: [{ kind: 'preliminary', kwh: '109', amount: '3597', tax: '359' }],
  });
  check(await billing.get('/v1/settlement-events'), { items: [] });

  await at('2024-09-13 12:00', 'Final statements go out, and the credits are announced, for information.');
  check(await billing.get('/v1/settlement-events'), {
    items: [
      { data: { contractId: 'factory', amount: '3597', tax: '359' } },
      { data: { contractId: 'office', amount: '660', tax: '66' } },
      { data: { contractId: 'rink', amount: '3300', tax: '330' } },
      { data: { contractId: 'shop', amount: '330', tax: '33' } },
    ],
  });

  await at(
    '2024-09-17 10:00',
    'The office objects. The grid operator corrects a reading, and the objection is upheld.',
  );
  const objection = { id: 'o1', contractId: 'office', period: '2024-07', reason: 'The chillers were off at 17:00.' };
  await operator.post(`${PROGRAM}/objections`, objection);
  await backend.post('/v1/readings?rank=confirmed', {
    readings: [{ supplyPoint: SITES[1].supplyPoint, start: '2024-07-24T17:00', kwh: '70' }],
  });
  await operator.post(`${PROGRAM}/objections/o1/decision`, { status: 'upheld', reason: 'A reading was wrong.' });
  await catchUp();
  check(await billing.get('/v1/contracts/office/ledger'), {
    credits: [
      { revision: 1, amount: '660', tax: '66', causes: [] },
      { revision: 2, amount: '660', tax: '66', causes: ['readings', 'objection'] },
    ],
  });

  await at('2024-09-24 09:00', "Ten days have passed, so the factory's statement is deemed approved. The shop closes.");
  check(await operator.get(`${PROGRAM}/statements?contractId=factory`), {
    items: [{ status: 'superseded' }, { kind: 'final', status: 'approved', objectionsThrough: '2024-09-23' }],
  });
  await backend.post('/v1/contract-changes', {
    changes: [{ kind: 'cancellation', contractId: 'shop', effectiveOn: '2024-09-25' }],
  });
}

async function bill({ billing, at }: Retailer): Promise<void> {
  await at('2024-10-02 09:00', "Meters that are read on the 1st get July's reward on September's bill.");
  const september = { revision: 1, month: '2024-09', usageFrom: '2024-09-01', usageThrough: '2024-09-30', runId: 'r9' };
  const charges = { basicCharge: '180000', energyCharge: '3100000', levy: '502560' };
  const factory = { ...september, ...charges, id: 'factory-09', contractId: 'factory' };
  check(await billing.post('/v1/bills/quote', { bills: [factory] }), {
    bills: [{ status: 'quoted', discount: '3956', lines: [{ period: '2024-07', discount: '3956', tax: '359' }] }],
  });

  step("The rink stood idle, and its bill is smaller than its reward. The shop's last bill is prorated.");
  const rink = { ...september, id: 'rink-09', contractId: 'rink', basicCharge: '3000', energyCharge: '0', levy: '0' };
  const lastDays = { usageThrough: '2024-09-24', isProrated: true, isFinal: true };
  const shop = { ...september, ...charges, ...lastDays, id: 'shop-09', contractId: 'shop' };
  check(await billing.post('/v1/bills/commit', { bills: [factory, rink, shop] }), {
    bills: [
      { id: 'factory-09', status: 'committed', discount: '3956' },
      { id: 'rink-09', discount: '0', notDiscounted: [{ total: '3630', outcome: 'by-transfer' }] },
      { id: 'shop-09', discount: '0', notDiscounted: [{ total: '363', outcome: 'forfeited' }] },
    ],
  });
  check(await billing.post('/v1/bill-runs', { id: 'r9', month: '2024-09' }), {
    bills: 3,
    discount: '3956',
    unbilled: { credits: 0 },
  });
}

async function transfer({ admin, billing, operator, manager, at }: Retailer): Promise<void> {
  await at('2024-10-07 09:00', 'The rink is paid by transfer. Whoever makes a batch cannot approve it.');
  await admin.put('/v1/remitter', RETAILERS_ACCOUNT);
  await billing.post('/v1/bank-accounts', { accounts: [accountOf('rink-owner', 'カ）スケートリンク')] });
  check(await operator.post('/v1/payout-batches', { id: 'p1', transferOn: '2024-10-10' }), {
    payees: 1,
    total: '3630',
  });
  check(await operator.isRefused('/v1/payout-batches/p1/approve'), { status: 403 });
  await manager.post('/v1/payout-batches/p1/approve');
  show(await operator.download('POST', '/v1/payout-batches/p1/export', 'shift_jis'));

  await at('2024-10-11 09:00', 'The bank has paid.');
  check(await operator.post('/v1/payout-batches/p1/results', { areOthersPaid: true }), { paid: { total: '3630' } });
}

async function finish({ billing, at }: Retailer): Promise<void> {
  await at('2024-10-16 09:00', "The office's meter is read on the 15th, so its reward comes off October's bill.");
  const october = { revision: 1, month: '2024-10', usageFrom: '2024-09-15', usageThrough: '2024-10-14' };
  const charges = { basicCharge: '180000', energyCharge: '3100000', levy: '502560' };
  const office = { ...october, ...charges, id: 'office-10', contractId: 'office' };
  check(await billing.post('/v1/bills/commit', { bills: [office] }), {
    bills: [{ discount: '1452', lines: [{ period: '2024-07', discount: '1452', tax: '132' }] }],
  });

  step('Finance reconciles: every yen that was earned is discounted, paid out or lapsed.');
  check(await billing.get(`${PROGRAM}/months/2024-10/reconciliation`), {
    closing: { earned: '9401', discounted: '5408', paidOut: '3630', lapsed: '363', outstanding: '0', receivable: '0' },
    isBalanced: true,
  });
  show(await billing.download('GET', `${PROGRAM}/months/2024-10/exports/reconciliation`));
}
