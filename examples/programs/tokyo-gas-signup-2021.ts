import { supplyPoint } from '../support/meters';
import { check, step } from '../support/output';
import type { Example, Retailer } from '../support/platform';

const PROGRAM = '/v1/programs/tokyo-gas-signup-2021';

// Supply starts on February 1, and meters are read on the 10th.
const FEBRUARY = { month: '2021-02', usageFrom: '2021-02-01', usageThrough: '2021-02-09', isProrated: true };
const MARCH = { month: '2021-03', usageFrom: '2021-02-10', usageThrough: '2021-03-09' };
const APRIL = { month: '2021-04', usageFrom: '2021-03-10', usageThrough: '2021-04-09' };
const MAY = { month: '2021-05', usageFrom: '2021-04-10', usageThrough: '2021-05-09' };

export const signUp: Example = {
  programId: 'tokyo-gas-signup-2021',
  startsAt: '2021-01-20 09:00',
  async play(retailer) {
    await applyForSupply(retailer);
    await bill(retailer);
    await finish(retailer);
  },
};

async function applyForSupply({ backend, operator, at }: Retailer): Promise<void> {
  await at('2021-01-20 09:00', 'Three households have applied for supply, the last of them before the offer began.');
  await operator.post(`${PROGRAM}/changes`, { action: 'enroll-automatically', reason: 'The offer is announced.' });
  const appliedOn = { flat: '2021-01-20', house: '2021-01-12', cabin: '2021-01-11' };
  await backend.post('/v1/contracts', {
    contracts: Object.entries(appliedOn).map(([id, date], index) => ({
      id,
      customerId: `${id}-household`,
      supplyPoint: supplyPoint('03', index + 1),
      appliedOn: date,
      startsOn: '2021-02-01',
      plan: 'moraeru-a',
      meteringDay: 10,
    })),
  });
}

async function bill({ backend, billing, at }: Retailer): Promise<void> {
  await at('2021-02-12 09:00', 'The first bills give back the prorated basic charge, rounded down to the yen.');
  const first = ['flat', 'house', 'cabin'].map((id) => billOf(id, FEBRUARY, { basicCharge: '249.09' }));
  check(await billing.post('/v1/bills/commit', { bills: first }), {
    bills: [{ discount: '249', lines: [{ kind: 'sign-up' }] }, { discount: '249' }, { discount: '0' }],
  });

  await at('2021-03-01 09:00', 'The house changes to another plan, which ends its offer on the next metering date.');
  await backend.post('/v1/contract-changes', {
    changes: [{ kind: 'facts', contractId: 'house', effectiveOn: '2021-03-01', plan: 'zuttomo-1' }],
  });

  await at('2021-03-12 09:00', 'So both have the discount on their second bill.');
  check(await billing.post('/v1/bills/commit', { bills: [billOf('flat', MARCH), billOf('house', MARCH)] }), {
    bills: [{ discount: '858' }, { discount: '858' }],
  });

  step("The flat's basic charge was wrong. The reissue replaces the discount, and the ledger gets the difference.");
  const reissue = billOf('flat', MARCH, { revision: 2, basicCharge: '1144' });
  check(await billing.post('/v1/bills/commit', { bills: [reissue] }), { bills: [{ discount: '1144' }] });
  check(await billing.get('/v1/contracts/flat/ledger'), {
    credits: [{ amount: '249' }, { amount: '858' }, { amount: '286', revision: 2, causes: ['bill'] }],
  });

  await at(
    '2021-04-12 09:00',
    'Only the flat has it on the third. It takes the basic and energy charges to zero at most.',
  );
  const idle = billOf('flat', APRIL, { basicCharge: '1144', energyCharge: '-44' });
  check(await billing.post('/v1/bills/commit', { bills: [idle, billOf('house', APRIL)] }), {
    bills: [{ discount: '1100', notDiscounted: [{ total: '44', outcome: 'lapsed' }] }, { discount: '0' }],
  });
}

async function finish({ billing, at }: Retailer): Promise<void> {
  await at('2021-05-12 09:00', 'The fourth bill is paid in full.');
  check(await billing.post('/v1/bills/commit', { bills: [billOf('flat', MAY)] }), { bills: [{ discount: '0' }] });
  check(await billing.get(`${PROGRAM}/months/2021-05/reconciliation`), {
    closing: { earned: '3644', discounted: '3600', lapsed: '44', outstanding: '0' },
    isBalanced: true,
  });
}

function billOf(contractId: string, usage: { month: string }, changes: object = {}): object {
  const charges = { basicCharge: '858', energyCharge: '6210.5', levy: '774' };
  return { id: `${contractId}-${usage.month}`, revision: 1, contractId, ...usage, ...charges, ...changes };
}
