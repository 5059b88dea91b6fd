import { accountOf, RETAILERS_ACCOUNT } from '../support/banks';
import { readingsCsv, supplyPoint } from '../support/meters';
import { check, show, step } from '../support/output';
import type { Example, Retailer } from '../support/platform';

const PROGRAM = '/v1/programs/igrid-summer-2023';
const EVENT_DAYS = ['2023-08-01', '2023-08-02', '2023-08-03', '2023-08-04', '2023-08-07'];

// The kWh that each uses in a half hour, and in the half hour of each event.
const SITES = [
  { id: 'market', usual: '50', inEvent: '30', facts: { voltage: 'high', prefecture: '13' } },
  { id: 'flat', usual: '1', inEvent: '0.4', facts: { voltage: 'low', prefecture: '13', plan: 'suma-den-co2-zero' } },
  { id: 'house', usual: '1', inEvent: '0.8', facts: { voltage: 'low', prefecture: '13', plan: 'suma-den-home' } },
].map((site, index) => ({ ...site, supplyPoint: supplyPoint('03', index + 1) }));

export const igrid: Example = {
  programId: 'igrid-summer-2023',
  startsAt: '2023-07-10 09:00',
  async play(retailer) {
    await enroll(retailer);
    await save(retailer);
    await closeAndBill(retailer);
    await awardPrizes(retailer);
    await grantSubsidy(retailer);
    await finish(retailer);
  },
};

async function enroll({ backend, operator, at, catchUp }: Retailer): Promise<void> {
  await at('2023-07-10 09:00', 'Nobody applies: an operator enrolls every eligible contract.');
  await backend.post('/v1/customers', {
    customers: SITES.map(({ id }, index) => ({
      id: `${id}-owner`,
      name: `サンプル需要家 ${index + 1}`,
      kind: id === 'market' ? 'company' : 'household',
      email: `${id}@example.com`,
      phone: `03-0000-000${index + 1}`,
      address: `東京都サンプル区 ${index + 1}`,
    })),
  });
  await backend.post('/v1/contracts', {
    contracts: SITES.map(({ id, supplyPoint, facts }) => ({
      id,
      customerId: `${id}-owner`,
      supplyPoint,
      startsOn: '2022-04-01',
      ...facts,
    })),
  });
  await operator.post(`${PROGRAM}/changes`, { action: 'enroll-automatically', reason: 'The campaign is announced.' });
  await catchUp();
  check(await operator.get(`${PROGRAM}/members/flat`), { consents: ['tokyo-subsidy'] });
}

async function save({ backend, operator, at }: Retailer): Promise<void> {
  await at('2023-07-31 10:00', 'Five events are called. The price is always 30 yen a kWh.');
  for (const date of EVENT_DAYS) {
    const event = { id: date, date, start: '17:00', end: '17:30', direction: 'down', cause: 'spot-price' };
    await operator.post(`${PROGRAM}/events`, event);
  }

  await at('2023-10-02 09:00', 'The campaign is over, and all its readings are in.');
  const meters = SITES.map(({ supplyPoint, usual, inEvent }) => ({
    supplyPoint,
    usual,
    except: Object.fromEntries(EVENT_DAYS.map((date) => [`${date} 17:00`, inEvent])),
  }));
  await backend.post('/v1/readings', readingsCsv('2023-07-01', '2023-09-30', meters));
}

async function closeAndBill({ billing, operator, at, catchUp }: Retailer): Promise<void> {
  step('An operator closes the campaign, which makes one statement for each site.');
  await operator.post(`${PROGRAM}/periods/campaign/close`);
  await catchUp();
  check(await operator.get(`${PROGRAM}/statements`), {
    items: [
      { contractId: 'market', kwh: '100', amount: '3000' },
      { contractId: 'flat', kwh: '3', amount: '90' },
      { contractId: 'house', kwh: '1', amount: '30' },
    ],
  });

  await at('2023-10-11 09:00', "It comes off the next bill, but not off the levy: 500 of the market's yen lapse.");
  const october = { month: '2023-10', usageFrom: '2023-09-10', usageThrough: '2023-10-09' };
  const bills = [billOf('market', october, '1500'), billOf('flat', october, '7000'), billOf('house', october, '7000')];
  check(await billing.post('/v1/bills/commit', { bills }), {
    bills: [
      { discount: '2500', notDiscounted: [{ total: '500', outcome: 'lapsed' }] },
      { discount: '90' },
      { discount: '30' },
    ],
  });
}

async function awardPrizes({ admin, billing, operator, manager, at, catchUp }: Retailer): Promise<void> {
  await at('2023-10-16 09:00', "Demand stayed within the retailer's target of 110 kW, so there is a ranking prize.");
  await operator.post(`${PROGRAM}/bonus-lists`, { id: 'prizes', bonusId: 'ranking-prize', targetKw: '110' });
  await catchUp();
  check(await operator.post(`${PROGRAM}/bonus-lists/prizes/grant`, {}), { demand: { peakKw: '104' }, awards: 3 });
  check(await operator.get(`${PROGRAM}/bonus-lists/prizes/awards`), {
    items: [
      { contractId: 'flat', rank: 1, method: 'free-bill' },
      { contractId: 'house', rank: 2, method: 'free-bill' },
      { contractId: 'market', rank: 1, method: 'transfer', amount: '100000' },
    ],
  });

  step('The high-voltage prize goes by transfer.');
  await admin.put('/v1/remitter', RETAILERS_ACCOUNT);
  await billing.post('/v1/bank-accounts', { accounts: [accountOf('market-owner', 'カ）スーパーマーケット')] });
  await operator.post('/v1/payout-batches', { id: 'p1', transferOn: '2023-10-16' });
  await manager.post('/v1/payout-batches/p1/approve');
  show(await operator.download('POST', '/v1/payout-batches/p1/export', 'shift_jis'));
  check(await operator.post('/v1/payout-batches/p1/results', { areOthersPaid: true }), { paid: { total: '100000' } });

  await at('2023-11-11 09:00', "The low-voltage winners' next bills are free, levy and all.");
  const november = { month: '2023-11', usageFrom: '2023-10-10', usageThrough: '2023-11-09' };
  const bills = [billOf('flat', november, '7000'), billOf('house', november, '9000')];
  check(await billing.post('/v1/bills/commit', { bills }), { bills: [{ discount: '8400' }, { discount: '10400' }] });
}

async function grantSubsidy({ operator, at, catchUp }: Retailer): Promise<void> {
  await at('2023-11-20 09:00', "Both homes in Tokyo saved on five days. The subsidy's office gets the list.");
  await operator.post(`${PROGRAM}/bonus-lists`, { id: 'tokyo', bonusId: 'tokyo-subsidy' });
  await catchUp();
  show(await operator.download('GET', `${PROGRAM}/bonus-lists/tokyo/office-list`));

  step('The office rules the house out. The flat is on the CO2-free plan, and gets 2,000 yen.');
  const rulings = [{ contractId: 'house', reason: 'It has had the subsidy through another retailer.' }];
  await operator.post(`${PROGRAM}/bonus-lists/tokyo/rulings`, { rulings });
  check(await operator.post(`${PROGRAM}/bonus-lists/tokyo/grant`, {}), { awards: 1, amount: '2000' });
}

async function finish({ backend, billing, at }: Retailer): Promise<void> {
  await at('2023-12-01 09:00', 'A correction counts at any time. This one takes 9 yen back from the flat.');
  await backend.post('/v1/readings?rank=confirmed', {
    readings: [{ supplyPoint: supplyPoint('03', 2), start: '2023-08-01T17:00', kwh: '0.7' }],
  });

  await at('2023-12-11 09:00', "The 9 yen are offset against the subsidy, whose rest comes off December's bill.");
  const december = { month: '2023-12', usageFrom: '2023-11-10', usageThrough: '2023-12-09' };
  check(await billing.post('/v1/bills/commit', { bills: [billOf('flat', december, '7000')] }), {
    bills: [{ discount: '1991', lines: [{ kind: 'bonus', period: 'tokyo-subsidy' }] }],
  });
  check(await billing.get(`${PROGRAM}/months/2023-12/reconciliation`), {
    closing: { earned: '123911', discounted: '23411', paidOut: '100000', lapsed: '500', outstanding: '0' },
    isBalanced: true,
  });
}

function billOf(contractId: string, usage: { month: string }, energyCharge: string): object {
  const charges = { basicCharge: '1000', energyCharge, levy: '400' };
  return { id: `${contractId}-${usage.month}`, revision: 1, contractId, ...usage, ...charges };
}
