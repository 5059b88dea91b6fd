import Papa from 'papaparse';
import {
  endBillRun,
  EXPORT_NAMES,
  exportMonth,
  getBill,
  listUnbilledCredits,
  quoteBills,
  topics,
  voidBills,
} from '#contracts';
import { MARUBENI } from '#fixtures';
import { consumeWithConsole, describeWith, produceWithConsole, runSql, TestPlatform } from '#testing';
import { accountsOf, billOf } from '../support/accounts';
import { retailerOf } from '../support/retailer';

const SEPTEMBER = '2024-09';

// Each contract has earned 165 yen in July, which is due on September's bill.
describeWith(['postgres', 'kafka'], 'billing', () => {
  const platform = new TestPlatform('kafka', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00' }));
  const { call, addContracts, addMembers, callEvent, upload } = retailerOf(platform);
  const { totals, ledger, commit, adjust, reconcile } = accountsOf(platform);

  const voidBill = async (number, revision) =>
    (await call(voidBills, { body: { bills: [{ id: `c${number}-${SEPTEMBER}`, revision, reason: 'misread' }] } }))
      .bills;
  const UNTOUCHED = { earned: '165', outstanding: '165' };
  const DISCOUNTED = { earned: '165', discounted: '165' };

  beforeAll(async () => {
    const numbers = [1, 2, 3, 4, 5, 6, 7, 8, 9];
    await addContracts(numbers.slice(0, -1), { meteringDay: 1 });
    await addContracts([9], { meteringDay: 20 });
    await addMembers(MARUBENI, numbers);
    await callEvent(MARUBENI);
    await upload(numbers);
    await platform.advanceTo('2024-08-22T12:00');
    await platform.advanceTo('2024-10-01T00:00');
  });

  describe('a bill', () => {
    it('is quoted without posting, and refused if its discount has changed since', async () => {
      const quoted = await call(quoteBills, { body: { bills: [billOf(1, SEPTEMBER)] } });
      expect(quoted.bills).toMatchObject([{ status: 'quoted', discount: '165' }]);
      expect(await totals(1)).toEqual(UNTOUCHED);
      await expect(call(getBill, { billId: 'c1-2024-09' })).rejects.toThrow('there is no bill');
      await expect(commit(billOf(1, SEPTEMBER, { expectedDiscount: '100' }))).rejects.toThrow(
        'the discount is now 165',
      );
    });

    it('is discounted once, however many times it comes at once', async () => {
      const answers = await Promise.all(
        Array.from({ length: 12 }, () => commit(billOf(1, SEPTEMBER, { runId: 'r1' }))),
      );
      const { credits } = await ledger(1);

      const line = { programId: MARUBENI, kind: 'reward', period: '2024-07', discount: '165', tax: '0' };
      expect(answers[0][0].lines).toEqual([{ ...line, creditIds: [credits[0].creditId] }]);
      expect(answers).toEqual(Array(12).fill(answers[0]));
      expect(credits[0].entries).toHaveLength(1);
    });

    it('is reversed and discounted anew when it is reissued, and its older revision changes nothing', async () => {
      await commit(billOf(2, SEPTEMBER));
      await commit(billOf(2, SEPTEMBER, { revision: 3, energyCharge: '100', runId: 'r1' }));
      for (const revision of [1, 2]) {
        expect(await commit(billOf(2, SEPTEMBER, { revision }))).toMatchObject([{ status: 'superseded', lines: [] }]);
      }
      expect((await ledger(2)).credits[0].entries.map(({ total, billRevision }) => [total, billRevision])).toEqual([
        ['165', 1],
        ['-165', 1],
        ['100', 3],
      ]);
    });

    it('can move its metering date if its neighbour is reissued with it', async () => {
      const august = (fields) => billOf(4, '2024-08', fields);
      await commit(billOf(4, '2024-07'), august());
      const longer = billOf(4, '2024-07', { revision: 2, usageThrough: '2024-08-02' });
      await expect(commit(longer, august())).rejects.toThrow('bill c4-2024-08 already covers');
      await expect(commit(longer, august({ revision: 2 }))).rejects.toThrow('bill c4-2024-07 already covers');
      expect(await commit(longer, august({ revision: 2, usageFrom: '2024-08-03' }))).toMatchObject(
        Array(2).fill({ status: 'committed' }),
      );
    });

    it('stays void if it comes again, even where the void came first', async () => {
      await commit(billOf(3, SEPTEMBER));
      for (const number of [3, 3, 4]) expect(await voidBill(number, 1)).toMatchObject([{ status: 'void' }]);

      const again = await commit(billOf(3, SEPTEMBER), billOf(4, SEPTEMBER));
      expect(again).toMatchObject(Array(2).fill({ status: 'void', discount: '0' }));
      expect([await totals(3), await totals(4)]).toEqual([UNTOUCHED, UNTOUCHED]);
      expect(await commit(billOf(4, SEPTEMBER, { revision: 2 }))).toMatchObject([{ discount: '165' }]);
    });

    it.each([
      [billOf(1, SEPTEMBER, { levy: '1' }), 'bills[1], revision: revision 1 of bill c1-2024-09 is on record'],
      [billOf(1, SEPTEMBER, { revision: 2, contractId: 'c2' }), 'bills[1], contractId: bill c1-2024-09 is on record'],
      [billOf(1, SEPTEMBER, { id: 'twin' }), 'bills[1], usageFrom: bill c1-2024-09 already covers'],
      [billOf(99, SEPTEMBER), 'bills[1], contractId: there is no contract c99'],
      [billOf(5, SEPTEMBER), 'bills[1]'],
      [billOf(6, SEPTEMBER, { basicCharge: 858 }), 'bills[1].basicCharge'],
      [billOf(6, SEPTEMBER, { levy: '-1' }), 'bills[1].levy: cannot be negative'],
      [billOf(6, SEPTEMBER, { usageThrough: '2024-08-31' }), 'bills[1].usageThrough: cannot be before usageFrom'],
      [billOf(6, SEPTEMBER, { usageThrough: '2025-09-30' }), 'bills[1].usageThrough: a bill covers 100 days at most'],
      [billOf(6, SEPTEMBER, { usageFrom: '2024-09-31' }), 'bills[1].usageFrom'],
      [{ ...billOf(6, SEPTEMBER), month: '2042-09' }, 'bills[1].month: is too far from the usage period'],
    ])('that is wrong refuses the others with it: case %#', async (wrong, detail) => {
      await expect(commit(billOf(5, SEPTEMBER), wrong)).rejects.toThrow(detail);
      await expect(call(getBill, { billId: 'c5-2024-09' })).rejects.toThrow('there is no bill');
    });
  });

  describeWith(['kafka-tools'], 'bills on the topic', () => {
    it('are answered on another, and a bad one holds up none', async () => {
      const message = (action, ...bills) => JSON.stringify({ action, bills });
      const fifth = message('commit', billOf(5, SEPTEMBER));
      await produceWithConsole(platform.topicName(topics.bills), [
        message('quote', billOf(6, SEPTEMBER)),
        fifth,
        message('commit', billOf(7, SEPTEMBER), billOf(99, SEPTEMBER)),
        '{"action": "pay"}',
        fifth,
        message('void', { id: 'c8-2024-09', revision: 1, reason: 'misread' }),
      ]);
      expect([await totals(5), await totals(6), await totals(7)]).toEqual([DISCOUNTED, UNTOUCHED, UNTOUCHED]);

      const read = async (topic) =>
        (await consumeWithConsole(platform.topicName(topic))).map((line) => JSON.parse(line).data);
      expect(
        (await read(topics.billAnswers)).map(({ id, status, discount }) => `${id} ${status} ${discount}`).sort(),
      ).toEqual(['c5-2024-09 committed 165', 'c5-2024-09 committed 165', 'c6-2024-09 quoted 165', 'c8-2024-09 void 0']);
      expect((await read(topics.billRejections)).map(({ reason }) => reason).sort()).toEqual([
        expect.stringContaining('action'),
        'bills[1], contractId: there is no contract c99',
      ]);
    });
  });

  it('ends a run with its totals, and the due credits that met no bill', async () => {
    await commit(billOf(5, SEPTEMBER));
    const end = () => call(endBillRun, { body: { id: 'r1', month: SEPTEMBER, meteringDays: [1] } });
    const run = await end();

    expect(run).toMatchObject({
      bills: 2,
      programs: [{ programId: MARUBENI, discount: '265' }],
      unbilled: { total: '660' },
    });
    const { items } = await call(listUnbilledCredits, { runId: 'r1' });
    expect(items.map(({ contractId }) => contractId).sort()).toEqual(['c3', 'c6', 'c7', 'c8']);
    await expect(commit(billOf(6, SEPTEMBER, { runId: 'r1' }))).rejects.toThrow('run r1 has ended');
    expect(await end()).toEqual(run);
  });

  it('reports a negative adjustment as a receivable, until it is offset, repaid or written off', async () => {
    const credit = (period, amount) => adjust(MARUBENI, 1, { kind: 'credit', period, amount });
    await credit('2024-07', '-100');
    expect(await totals(1)).toEqual({ earned: '65', discounted: '165', receivable: '100' });
    await credit('2024-08', '30');
    await expect(adjust(MARUBENI, 1, { kind: 'repayment', amount: '71' })).rejects.toThrow('the receivable is only 70');
    await adjust(MARUBENI, 1, { kind: 'repayment', amount: '50' });
    await adjust(MARUBENI, 1, { kind: 'write-off', period: '2024-07' });
    expect(await totals(1)).toEqual({ earned: '95', discounted: '165', paidOut: '-50', lapsed: '-20' });
  });

  describe('finance', () => {
    const fileOf = async (month, name, language?) =>
      (await platform.api.download(exportMonth, { programId: MARUBENI, month, name, language })).toString();
    const rowsOf = async (month, name) =>
      Papa.parse(await fileOf(month, name, 'en'), { header: true, skipEmptyLines: true }).data;

    it('sees each month as it was in Japan', async () => {
      const [august, september, october] = await Promise.all(
        ['08', '09', '10'].map((month) => reconcile(MARUBENI, `2024-${month}`)),
      );
      expect(august.change).toMatchObject({ earned: '1485', discounted: '0', outstanding: '1485' });
      expect([september.opening, september.closing, october.opening]).toEqual(Array(3).fill(august.closing));
      expect(october).toMatchObject({
        closing: { earned: '1415', discounted: '595', outstanding: '890' },
        isBalanced: true,
      });
    });

    it.each(EXPORT_NAMES)('gets the %s for Excel', async (name) => {
      expect(await fileOf('2024-08', name)).toMatch(/^\ufeff\p{Script=Han}[^\n]+\r\n/u);
    });

    it('gets lists that add up to the reconciliation, with whole supply points', async () => {
      const total = async (month, name, column) =>
        (await rowsOf(month, name)).reduce((all, row) => all + Number(row[column]), 0);
      expect(await total('2024-08', 'credits', 'Amount')).toBe(1485);
      expect(await total('2024-08', 'statements', 'Amount')).toBe(1485);
      expect(await total('2024-09', 'balances', 'Open')).toBe(1485);
      expect(await total('2024-10', 'balances', 'Open')).toBe(890);
      expect((await rowsOf('2024-10', 'entries'))[0]).toMatchObject({
        'Posted at': '2024/10/01 00:00:00',
        'Supply point': '03-0000-0000-0000-0000-0001',
        Total: '165',
      });
    });

    it('is told when the records disagree', async () => {
      await expect(runSql(platform.databaseUrl, 'DELETE FROM settlement.entries')).rejects.toThrow('append-only');
      await runSql(platform.databaseUrl, `UPDATE settlement.balances SET open = 1 WHERE contract_id = 'c9'`);
      const { isBalanced, checks } = await reconcile(MARUBENI, '2024-10');
      expect([isBalanced, checks.filter(({ ledger, other }) => ledger !== other)]).toEqual([
        false,
        [{ name: 'balances', ledger: '890', other: '726' }],
      ]);
    });
  });
});
