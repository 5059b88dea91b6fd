import {
  commitBills,
  createApiKey,
  decideAdjustment,
  getLedger,
  getReconciliation,
  listStatements,
  proposeAdjustment,
  uploadReadings,
} from '#contracts';
import { billFor, site } from '#fixtures';

export const BANK = { bankCode: '9998', branchCode: '001', accountType: 'ordinary', accountNumber: '1234567' };
export const REMITTER = { ...BANK, clientCode: '1', name: 'セツデン' };

export const billOf = (number, month, fields?) =>
  billFor(month, { id: `c${number}-${month}`, contractId: `c${number}`, ...fields });

/** What a retailer's billing and accounts department do. */
export function accountsOf(platform) {
  const call = (route, input) => platform.api.call(route, input);
  let [secondKey, adjustments] = [undefined, 0];

  /** A call by someone other than the admin, who does all else. */
  async function bySecond(route, input) {
    secondKey ??= (await call(createApiKey, { body: { name: 'second', roles: ['operator'] } })).secret;
    return platform.apiWith(secondKey).call(route, input);
  }
  const propose = (programId, number, request) =>
    call(proposeAdjustment, {
      programId,
      body: { id: `a${(adjustments += 1)}`, contractId: `c${number}`, reason: 'agreed', ...request },
    });
  const approve = ({ programId, id }) =>
    bySecond(decideAdjustment, { programId, adjustmentId: id, body: { status: 'approved' } });

  async function ledger(number) {
    await platform.catchUp();
    return call(getLedger, { contractId: `c${number}` });
  }

  return {
    bySecond,
    propose,
    approve,
    adjust: async (programId, number, request) => approve(await propose(programId, number, request)),
    ledger,
    /** The terms of the equation that are not zero, in a contract's one program. */
    async totals(number) {
      const [totals = {}] = Object.values((await ledger(number)).totals);
      return Object.fromEntries(Object.entries(totals).filter(([, figure]) => figure !== '0'));
    },
    async statements(programId, number?) {
      await platform.catchUp();
      return (await call(listStatements, { programId, contractId: number && `c${number}` })).items;
    },
    commit: async (...bills) => (await call(commitBills, { body: { bills } })).bills,
    correct: (number, start, kwh) =>
      call(uploadReadings, { body: { readings: [{ supplyPoint: site(number), start, kwh }] } }),
    reconcile: (programId, month) => call(getReconciliation, { programId, month }),
  };
}
