import { readingsCsv, supplyPoint } from '../support/meters';
import { check, step } from '../support/output';
import type { Example, Retailer } from '../support/platform';

const PROGRAM = '/v1/programs/marubeni-2024';

// Two sites that use 100 kWh in every half hour, and the two readings of each in the event.
const SITES = [
  { id: 'depot', supplyPoint: supplyPoint('06', 1), inEvent: ['20', '79.5'] },
  { id: 'studio', supplyPoint: supplyPoint('06', 2), inEvent: ['50', '130'] },
] as const;

export const marubeni: Example = {
  programId: 'marubeni-2024',
  startsAt: '2024-06-20 09:00',
  async play(retailer) {
    await moveIn(retailer);
    await save(retailer);
    await carryOver(retailer);
    await correctLate(retailer);
    await finish(retailer);
  },
};

async function moveIn({ admin, backend, at }: Retailer): Promise<void> {
  await at('2024-06-20 09:00', 'A company applies for each of its two sites.');
  await backend.post('/v1/customers', { customers: [{ id: 'company', name: 'サンプル株式会社', kind: 'company' }] });
  await backend.post('/v1/contracts', {
    contracts: SITES.map(({ id, supplyPoint }) => ({
      id,
      customerId: 'company',
      supplyPoint,
      startsOn: '2023-04-01',
      hasSmartMeter: true,
    })),
  });
  for (const { id } of SITES) {
    const application = { id, contractId: id, acceptsTerms: true, emails: [`${id}@example.com`] };
    check(await backend.post(`${PROGRAM}/applications`, application), { status: 'accepted', startsOn: '2024-06-20' });
  }

  step('The retailer moves in on July 1. Its old system still owes the depot 800 yen.');
  await admin.put(`${PROGRAM}/cut-over`, { on: '2024-07-01', reason: 'The old system stops in June.' });
  const balances = 'kind,contract_id,period,amount\nbalance,depot,2024-05,800';
  check(await admin.put(`${PROGRAM}/opening-loads/june?controlRows=1&controlTotal=800`, balances), { total: '800' });
}

async function save({ backend, billing, operator, at }: Retailer): Promise<void> {
  await at('2024-07-23 10:00', 'The spot price is high, so an operator calls an event, at 100 yen a kWh.');
  await operator.post(`${PROGRAM}/events`, {
    id: 'july-24',
    date: '2024-07-24',
    start: '17:00',
    end: '18:00',
    direction: 'down',
    unitPrice: '100',
    cause: 'spot-price',
  });

  await at('2024-08-01 09:00', "July's readings come. The depot's opening balance comes off July's bill.");
  const meters = SITES.map(({ supplyPoint, inEvent: [first, second] }) => ({
    supplyPoint,
    usual: '100',
    except: { '2024-07-24 17:00': first, '2024-07-24 17:30': second },
  }));
  await backend.post('/v1/readings', readingsCsv('2024-07-01', '2024-07-31', meters));
  check(await billing.post('/v1/bills/commit', { bills: [billOf('depot', '2024-07', 31, '90000')] }), {
    bills: [{ discount: '800', lines: [{ kind: 'opening-balance', period: '2024-05' }] }],
  });

  await at(
    '2024-08-22 12:00',
    'The month closes. A half hour above the baseline counts as zero, not against the rest.',
  );
  check(await operator.get(`${PROGRAM}/statements`), {
    items: [
      { contractId: 'depot', kwh: '100', amount: '10000' },
      { contractId: 'studio', kwh: '50', amount: '5000' },
    ],
  });
}

async function carryOver({ billing, at }: Retailer): Promise<void> {
  await at('2024-10-01 09:00', "July's reward takes September's bills to zero, and the rest carries over.");
  const bills = [billOf('depot', '2024-09', 30, '5000'), billOf('studio', '2024-09', 30, '1000')];
  check(await billing.post('/v1/bills/commit', { bills }), {
    bills: [
      { discount: '6000', notDiscounted: [{ total: '4000', outcome: 'carried-over' }] },
      { discount: '2000', notDiscounted: [{ total: '3000', outcome: 'carried-over' }] },
    ],
  });

  step("Billing reissues the depot's bill, 1,500 yen higher, and by accident sends it twice.");
  const reissue = { bills: [{ ...billOf('depot', '2024-09', 30, '6500'), revision: 2 }] };
  check(await billing.post('/v1/bills/commit', reissue), { bills: [{ discount: '7500' }] });
  check(await billing.post('/v1/bills/commit', reissue), { bills: [{ discount: '7500' }] });
  check(await billing.get('/v1/contracts/depot/ledger'), { totals: { 'marubeni-2024': { outstanding: '2500' } } });
}

async function correctLate({ backend, operator, manager, at, catchUp }: Retailer): Promise<void> {
  await at('2024-10-07 09:00', 'A reading is corrected after the close. No money follows, but the difference shows.');
  await backend.post('/v1/readings?rank=confirmed', {
    readings: [{ supplyPoint: SITES[0].supplyPoint, start: '2024-07-24T17:30', kwh: '70' }],
  });
  await catchUp();
  check(await operator.get(`${PROGRAM}/differences`), {
    items: [{ contractId: 'depot', period: '2024-07', kwh: '10', amount: '1000', causes: ['readings'] }],
  });

  step('The retailer chooses to pay it. One operator proposes that, and another approves.');
  const reason = "The fault was the meter's.";
  const adjustment = { id: 'a1', kind: 'pay-difference', contractId: 'depot', period: '2024-07', reason };
  check(await operator.post(`${PROGRAM}/adjustments`, adjustment), { status: 'proposed', total: '1000' });
  check(await manager.post(`${PROGRAM}/adjustments/a1/decision`, { status: 'approved' }), { status: 'approved' });
}

async function finish({ backend, billing, at }: Retailer): Promise<void> {
  await at('2024-10-10 09:00', 'The studio cancels its contract, and forfeits what has not been discounted.');
  await backend.post('/v1/contract-changes', {
    changes: [{ kind: 'cancellation', contractId: 'studio', effectiveOn: '2024-10-21' }],
  });

  await at('2024-11-01 09:00', "October's bills: the depot gets the rest, and the studio's last one nothing.");
  const last = { ...billOf('studio', '2024-10', 20, '1000'), isProrated: true, isFinal: true };
  check(await billing.post('/v1/bills/commit', { bills: [billOf('depot', '2024-10', 31, '90000'), last] }), {
    bills: [{ discount: '3500' }, { discount: '0', notDiscounted: [{ total: '3000', outcome: 'forfeited' }] }],
  });
  check(await billing.get(`${PROGRAM}/months/2024-11/reconciliation`), {
    closing: { earned: '16800', discounted: '13800', lapsed: '3000', outstanding: '0' },
    isBalanced: true,
  });
}

/** It comes to 1,000 yen more than its energy charge. */
function billOf(contractId: string, month: string, lastDay: number, energyCharge: string): object {
  const usage = { usageFrom: `${month}-01`, usageThrough: `${month}-${lastDay}` };
  const charges = { basicCharge: '900', energyCharge, levy: '100' };
  return { id: `${contractId}-${month}`, revision: 1, contractId, month, ...usage, ...charges };
}
