import * as routes from '#contracts';
import { SHIZUOKA, site, TOKYO_GAS } from '#fixtures';
import { accountsOf, BANK, billOf, REMITTER } from './accounts';
import { retailerOf } from './retailer';

export const STARTS_AT = '2024-07-23T09:00:00+09:00';

/** Leaves something of most kinds in the database, to be kept as a release's. */
export async function playReleaseStory(platform) {
  const { call, addContracts, addMembers, callEvent, upload, change } = retailerOf(platform);
  const { commit, correct, adjust, bySecond } = accountsOf(platform);
  const programId = TOKYO_GAS;
  const customers = [{ id: 'k1', name: 'テスト', kind: 'household', email: 'k1@example.com' }];
  const application = {
    id: 'a1',
    contractId: 'c1',
    acceptsTerms: true,
    applicantId: 'login',
    emails: ['k1@example.com'],
  };

  const brand = { name: { ja: '見本', en: 'Example' }, contact: { ja: '', en: '' }, portalUrl: 'https://example.com/' };
  const reminders = { eveningBefore: '19:00', minutesBefore: 60, channels: ['email'] };
  await call(routes.setBrand, { body: brand });
  await call(routes.setSendingRules, {
    body: { reminders, quietHours: { from: '21:00', until: '08:00' }, lineMonthlyCap: 1000 },
  });
  await call(routes.registerCustomers, { body: { customers } });
  await addContracts([1, 2, 3, 4], { meteringDay: 1, portalLevel: 'full', hasLoggedInToApp: true });
  await call(routes.apply, { programId, body: application });
  await addMembers(programId, [2, 3]);
  await addMembers(SHIZUOKA, [4]);
  for (const each of [programId, SHIZUOKA]) await callEvent(each);
  await call(routes.acceptEvent, { programId: SHIZUOKA, eventId: 'e1', supplyPoint: site(4) });

  await platform.advanceTo('2024-07-23T19:00');
  await platform.advanceTo('2024-07-25T09:00');
  await upload([1, 2, 3, 4]);
  await correct(1, '2024-07-24T17:00', '6.25');
  await platform.advanceTo('2024-08-01T09:00');
  await call(routes.closePeriod, { programId, period: '2024-07' });
  await platform.catchUp();
  await call(routes.raiseObjection, {
    programId,
    body: { id: 'o1', contractId: 'c3', period: '2024-07', reason: 'low' },
  });
  await adjust(programId, 2, { kind: 'credit', period: '2024-07', amount: '10' });

  await platform.advanceTo('2024-10-02T09:00');
  await commit(billOf(1, '2024-09', { basicCharge: '0', energyCharge: '10' }), billOf(2, '2024-09'));
  await call(routes.registerBankAccounts, {
    body: { accounts: [{ ...BANK, customerId: 'k1', holderName: 'テスト' }] },
  });
  await call(routes.setRemitter, { body: REMITTER });
  await call(routes.makePayoutBatch, { body: { id: 'p1', transferOn: '2024-10-10' } });
  await bySecond(routes.approvePayoutBatch, { batchId: 'p1' });
  await change(2, 'cancellation', '2024-10-02');
  await platform.catchUp();
}

const PROGRAM = `/v1/programs/${TOKYO_GAS}`;

/** What is asked of that database, then and in every later release. */
export const QUESTIONS = [
  ...[
    '',
    '/applications',
    '/members',
    '/events',
    '/events/e1/calls',
    '/report',
    '/closes',
    '/statements',
    '/objections',
  ]
    .concat('/adjustments', '/months/2024-10/reconciliation', `/events/e1/measurements/${site(1)}`)
    .map((path) => PROGRAM + path),
  ...[1, 2, 3, 4].map((number) => `/v1/contracts/c${number}/ledger`),
  ...['customers/k1', 'contracts/c2', 'contracts/c1/inbox', 'uploads', 'settlement-events', 'point-grants']
    .concat('brands', 'sending-rules', 'deliveries')
    .concat('payout-batches', 'api-keys', 'audit-entries', 'clock', `sites/${site(1)}/readings/2024-07-24`)
    .concat(`sites/${site(1)}/readings?from=2024-07-10&to=2024-07-24`)
    .map((path) => `/v1/${path}`),
];
