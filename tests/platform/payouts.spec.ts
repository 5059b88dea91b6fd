import {
  approvePayoutBatch,
  cancelPayoutBatch,
  closePeriod,
  exportPayoutBatch,
  listPeriods,
  listTransfers,
  loadOpening,
  makePayoutBatch,
  recordPayoutResults,
  registerBankAccounts,
  setCutOver,
  setRemitter,
} from '#contracts';
import { TOKYO_GAS } from '#fixtures';
import { describeWith, TestPlatform } from '#testing';
import { accountsOf, BANK, billOf, REMITTER } from '../support/accounts';
import { retailerOf } from '../support/retailer';

// One story, told in order: a retailer moves in, with balances that turn out too large for their bills.
describeWith(['postgres'], 'moving in, and paying by transfer', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00' }));
  const { call, addContracts, addMembers, callEvent, upload, sendFile, change } = retailerOf(platform);
  const { totals, statements, commit, propose, adjust, bySecond, reconcile } = accountsOf(platform);
  const programId = TOKYO_GAS;

  describe('moving in', () => {
    const cutOver = (on) => call(setCutOver, { programId, body: { on, reason: 'planned' } });
    const balance = (number, fields?) => ({
      kind: 'balance',
      contractId: `c${number}`,
      period: '2024-07',
      amount: '1000',
      tax: '100',
      ...fields,
    });
    const ROWS = [balance(1), balance(2, { amount: '2000', tax: '200' }), balance(3), balance(4), balance(5)];
    const load = (rows, controlRows, controlTotal, loadId = 'l1') =>
      call(loadOpening, { programId, loadId, controlRows, controlTotal, body: { rows } });

    it('needs a cut-over date, on the first of a month', async () => {
      await addContracts([1, 2, 3, 4], { meteringDay: 1 });
      await addContracts([5], { meteringDay: 1, customerId: 'k1' });
      await addMembers(programId, [1]);
      await callEvent(programId);
      await upload([1]);

      await expect(load(ROWS, 5, '6600')).rejects.toThrow('has no cut-over date');
      await expect(cutOver('2024-09-15')).rejects.toThrow('must be the first of a month');
      await cutOver('2024-09-01');
    });

    it.each([
      [ROWS, 6, '6600', 'controlRows: is 6, but there are 5 rows'],
      [ROWS, 5, '6601', 'controlTotal: is 6601, but the rows add up to 6600'],
      [[balance(1), balance(1)], 2, '2200', 'rows[1], period: contract c1 already has an opening balance'],
      [[balance(1), balance(9)], 2, '2200', 'rows[1], contractId: there is no contract c9'],
      [[balance(1, { period: '2024-09' })], 1, '1100', 'rows[0], period: is not before the cut-over'],
      [[balance(1, { amount: '0.5' })], 1, '100.5', 'rows[0], amount: expected whole yen'],
    ])('refuses a load that does not add up, whole: case %#', async (rows, count, total, detail) => {
      await expect(load(rows, count, total)).rejects.toThrow(detail);
      expect(await totals(1)).toEqual({});
    });

    it('takes a load once, and then only postpones the cut-over', async () => {
      expect(await load(ROWS, 5, '6600')).toEqual(await load(ROWS, 5, '6600'));
      await expect(load([balance(1)], 1, '1100')).rejects.toThrow('on record with other rows');
      await expect(load(ROWS, 5, '6600', 'l2')).rejects.toThrow('already has an opening balance');
      await expect(cutOver('2024-08-01')).rejects.toThrow('can only be postponed');
      await cutOver('2024-10-01');
    });

    it('moves no money before that date, and leaves earlier periods to the old system', async () => {
      await platform.advanceTo('2024-09-30T09:00');
      await expect(propose(programId, 1, { kind: 'transfer', period: '2024-07' })).rejects.toThrow('no money moves');
      await platform.advanceTo('2024-10-02T09:00');

      await expect(call(closePeriod, { programId, period: '2024-07' })).rejects.toThrow('the old system pays it');
      expect((await call(listPeriods, { programId })).items).toMatchObject([{ status: 'before-cut-over' }]);
      expect([await statements(programId), await totals(1)]).toEqual([[], { earned: '1100', outstanding: '1100' }]);
    });
  });

  describe('a payout batch', () => {
    const smallBill = (number, fields?) => billOf(number, '2024-09', { energyCharge: '500', ...fields });
    const account = (number, fields?) => ({ customerId: `k${number}`, holderName: 'テスト', ...BANK, ...fields });
    const register = (...accounts) => call(registerBankAccounts, { body: { accounts } });
    const make = (id, transferOn = '2024-10-10') => call(makePayoutBatch, { body: { id, transferOn } });
    const approve = (batchId) => bySecond(approvePayoutBatch, { batchId });
    const cancel = (batchId) => call(cancelPayoutBatch, { batchId, body: { reason: 'out of date' } });
    const exportFile = (batchId) => platform.api.download(exportPayoutBatch, { batchId });
    const answer = (batchId, returned) =>
      call(recordPayoutResults, {
        batchId,
        body: { returned: returned.map((customerId) => ({ customerId, reason: 'closed' })), areOthersPaid: true },
      });
    const transfers = async (batchId) =>
      (await call(listTransfers, { batchId })).items.map(
        ({ customerId, total, status }) => `${customerId} ${total} ${status}`,
      );

    it('has one transfer for each customer, and holds a payee without an account', async () => {
      await expect(make('p0')).rejects.toThrow('nothing is waiting');
      await commit(...[1, 2, 3, 4, 5].map((number) => smallBill(number)));
      await expect(register(account(3), account(1, { holderName: '節電' }))).rejects.toThrow('accounts[1], holderName');
      const header = 'customer_id,bank_code,branch_code,account_type,account_number,holder_name';
      await sendFile(
        registerBankAccounts,
        'text/csv',
        header,
        ...[1, 2, 4].map((number) => `k${number},9998,001,ordinary,1234567,テスト`),
      );

      await expect(make('p1', '2024-10-14')).rejects.toThrow('banks are closed on 2024-10-14');
      expect(await make('p1')).toMatchObject({ payees: 3, total: '5500', held: { payees: 1, total: '1100' } });
      expect(await transfers('p1')).toEqual([
        'k1 2200 pending',
        'k2 2200 pending',
        'k3 1100 no-account',
        'k4 1100 pending',
      ]);
    });

    it('shares no credit with another', async () => {
      await make('rival');
      expect(await transfers('rival')).toEqual(['k3 1100 no-account']);
      await expect(approve('rival')).rejects.toThrow('all its payees are held');
    });

    it('is exported only after someone other than its maker has approved it', async () => {
      await expect(exportFile('p1')).rejects.toThrow('it must be approved');
      await expect(call(approvePayoutBatch, { batchId: 'p1' })).rejects.toThrow('someone other than its maker');
      await approve('p1');
      await expect(exportFile('p1')).rejects.toThrow('PUT /v1/remitter');
      await call(setRemitter, { body: REMITTER });
    });

    it('is refused once an account or an amount has changed', async () => {
      await register(account(2, { accountNumber: '7' }));
      await expect(exportFile('p1')).rejects.toThrow('the account of customer k2 has changed');
      await cancel('p1');

      await make('p2');
      expect(await commit(billOf(4, '2024-09', { revision: 2 }))).toMatchObject([{ discount: '1100' }]);
      await expect(approve('p2')).rejects.toThrow('what customer k4 is owed has changed');
      await cancel('p2');
    });

    it('follows a back-dated change of the holder', async () => {
      await make('before');
      await change(5, 'succession', '2024-07-01', { customerId: 'k4' });
      await expect(approve('before')).rejects.toThrow('what customer k1 is owed has changed');
      await cancel('before');

      await make('after');
      expect(await transfers('after')).toEqual(expect.arrayContaining(['k1 1100 pending', 'k4 1100 pending']));
      await cancel('after');
      await change(5, 'succession', '2024-07-01', { customerId: 'k4', isRetracted: true });
      await change(5, 'succession', '2024-07-24', { customerId: 'k4' });
    });

    it('gives the same file each time, and from then on no reissue takes its credits', async () => {
      await make('p3');
      await approve('p3');
      const file = await exportFile('p3');

      expect(file.toString('latin1').split('\r\n')[3]).toMatch(/^8000002000000004400 {101}$/);
      expect(await exportFile('p3')).toEqual(file);
      await expect(cancel('p3')).rejects.toThrow('batch p3 is exported');
      expect(await commit(billOf(1, '2024-09', { revision: 2 }))).toMatchObject([{ discount: '0' }]);
    });

    it('is marked paid or returned, and a correction in the meantime is not lost', async () => {
      await adjust(programId, 1, { kind: 'credit', period: '2024-07', amount: '-300' });
      await expect(answer('p3', ['k3'])).rejects.toThrow('the file has no transfer to k3');
      expect(await answer('p3', ['k2'])).toMatchObject({
        status: 'answered',
        paid: { total: '2200' },
        returned: { total: '2200' },
      });

      expect(await totals(1)).toEqual({ earned: '800', paidOut: '1100', receivable: '300' });
      expect(await totals(2)).toEqual({ earned: '2200', outstanding: '2200' });
    });

    it('takes a returned credit again once its account is changed', async () => {
      await register(account(2, { accountNumber: '0000007' }));
      await make('p4');
      expect(await transfers('p4')).toEqual(['k2 2200 account-failed', 'k3 1100 no-account']);

      await register(account(2, { accountNumber: '8' }), account(3));
      await make('p5');
      await approve('p5');
      await exportFile('p5');
      await answer('p3', ['k2']);
      await answer('p5', []);
      expect(await totals(2)).toEqual({ earned: '2200', paidOut: '2200' });
      await expect(make('p6')).rejects.toThrow('nothing is waiting');
    });

    it('can still come back after it was marked paid', async () => {
      await answer('p5', ['k3']);
      expect(await reconcile(programId, '2024-10')).toMatchObject({
        closing: { earned: '6300', discounted: '1100', paidOut: '4400', outstanding: '1100', receivable: '300' },
        isBalanced: true,
      });
    });
  });
});
