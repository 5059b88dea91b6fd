import { ApiClient } from '#api-client';
import {
  closePeriod,
  commitBills,
  createApiKey,
  decideAdjustment,
  listPayoutBatches,
  makePayoutBatch,
  proposeAdjustment,
  raiseObjection,
  registerBankAccounts,
  revokeApiKey,
  setRemitter,
} from '#contracts';
import { addDays, isBankDay, type IsoDate, monthOf, parseDay } from '#domain';
import type { Terminal } from '../../output/terminal';
import { waitForServices } from '../../platform/catch-up';
import type { DemoCalendar } from './calendar';
import { DEMO } from './programs';
import { AWAY_HOME, DEMO_SITES, siteOf } from './sites';

/** No bank has this code. */
const ACCOUNT = { bankCode: '9998', branchCode: '001', accountType: 'ordinary', accountNumber: '1000001' } as const;

/** Closes last month for one program, and leaves an objection and a payout for the user to decide. */
export async function settleLastMonth(terminal: Terminal, api: ApiClient, calendar: DemoCalendar): Promise<void> {
  const [programId, period] = [DEMO.tokyoGas, calendar.lastMonth];
  await api.call(closePeriod, { programId, period });
  await waitForServices(terminal, api, { en: 'Closing the month', ja: '月次の締めを実行中' });
  const reason = '一日中留守でほとんど使っていないのに、節電量が 0 なのはなぜですか。';
  await api.call(raiseObjection, { programId, body: { id: 'demo-1', contractId: AWAY_HOME.id, period, reason } });
  await billNewCustomers(api, calendar);
  if ((await api.call(listPayoutBatches, {})).items.length === 0) await preparePayout(api, calendar);
}

async function billNewCustomers(api: ApiClient, { lastMonth: month, today }: DemoCalendar): Promise<void> {
  const usage = { month, usageFrom: `${month}-01`, usageThrough: addDays(`${monthOf(today)}-01`, -1) };
  const charges = { basicCharge: '858', energyCharge: '6210', levy: '774' };
  const bills = DEMO_SITES.filter(({ programId }) => programId === DEMO.signUp).map(({ id }) => ({
    id: `${id}-${month}`,
    revision: 1,
    contractId: id,
    ...usage,
    ...charges,
  }));
  await api.call(commitBills, { body: { bills } });
}

/** By a key of its own, since nobody approves what they have made. */
async function preparePayout(api: ApiClient, { lastMonth: period, today }: DemoCalendar): Promise<void> {
  const [programId, { id: contractId }] = [DEMO.marubeni, siteOf(DEMO.marubeni, 0)];
  const key = await api.call(createApiKey, { body: { name: 'demo operator', roles: ['operator'] } });
  const operator = ApiClient.withKey(api.url, key.secret);

  await api.call(setRemitter, { body: { ...ACCOUNT, clientCode: '1', name: 'デモ' } });
  await api.call(registerBankAccounts, {
    body: { accounts: [{ ...ACCOUNT, customerId: contractId, holderName: 'サンプル' }] },
  });
  const credit = { kind: 'credit', id: 'demo-1', contractId, period, amount: '5000', isByTransfer: true } as const;
  await operator.call(proposeAdjustment, { programId, body: { ...credit, reason: 'Demo: paid by bank transfer' } });
  await api.call(decideAdjustment, { programId, adjustmentId: credit.id, body: { status: 'approved' } });
  await operator.call(makePayoutBatch, {
    body: { id: 'demo-1', programId, transferOn: bankDayFrom(addDays(today, 14)) },
  });
  await api.call(revokeApiKey, { keyId: key.id });
}

function bankDayFrom(date: IsoDate): IsoDate {
  return isBankDay(parseDay(date)) ? date : bankDayFrom(addDays(date, 1));
}
