import {
  acceptEvent,
  approvePayoutBatch,
  closePeriod,
  exportPayoutBatch,
  getLedger,
  listDifferences,
  listPointGrants,
  listSettlementEvents,
  makePayoutBatch,
  recordPayoutResults,
  registerBankAccounts,
  setRemitter,
  uploadReadings,
  voidBills,
} from '#contracts';
import { flatReadings, IGRID, IS_THOROUGH, SHIZUOKA, site, sum } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, TestPlatform } from '#testing';
import { accountsOf, BANK, billOf, REMITTER } from '../support/accounts';
import { CLOSED_AT, drawHistories, expectedAfter, STOPS } from '../support/random-histories';
import { retailerOf } from '../support/retailer';

const SEED = Number(process.env.SEED ?? 20240724);
const CONTRACTS_PER_PROGRAM = IS_THOROUGH ? 25 : 10;
const SLOTS = { 'in-event': '2024-07-24T17:00', 'day-before': '2024-07-23T17:00' };

const copyOf = (programId) => `${programId}-copy`;

// On Kafka, whose partitions reorder more than the embedded transport does.
describeWith(['postgres', 'kafka'], `random histories (seed ${SEED})`, () => {
  const platform = new TestPlatform('kafka', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00' }));
  const { call, copyProgram, addContracts, addMembers, callEvent, sendFile, change } = retailerOf(platform);
  const { commit, bySecond, reconcile } = accountsOf(platform);

  const histories = drawHistories(SEED, CONTRACTS_PER_PROGRAM);
  // What the systems outside have seen, by contract: billing's standing discounts, and what the bank has paid.
  const outside = new Map(histories.map(({ number }) => [number, { bills: new Map(), paid: 0, entries: [] }]));
  const reached = new Set();

  async function send(number, { kind, revision, month, ...message }) {
    if (kind === 'cancellation') return change(number, kind, message.effectiveOn, { isRetracted: message.isRetracted });
    if (kind in SLOTS) {
      const readings = [{ supplyPoint: site(number), start: SLOTS[kind], kwh: String(message.kwh) }];
      return call(uploadReadings, { revision, body: { readings } });
    }

    const bill = billOf(number, month, { revision, energyCharge: message.charge, levy: '100' });
    const voiding = { body: { bills: [{ id: bill.id, revision, reason: 'misread' }] } };
    const [{ status, discount }] = kind === 'void' ? (await call(voidBills, voiding)).bills : await commit(bill);
    if (status !== 'superseded') outside.get(number).bills.set(month, discount);
    expect(Number(discount)).toBeLessThanOrEqual(sum([message.charge, bill.levy]));
    reached.add(status);
  }

  async function payByTransfer(batchId, transferOn) {
    const made = await call(makePayoutBatch, { body: { id: batchId, transferOn } }).catch(({ message }) => message);
    if (made === 'nothing is waiting to be paid by transfer') return;
    await bySecond(approvePayoutBatch, { batchId });
    const file = (await platform.api.download(exportPayoutBatch, { batchId })).toString('latin1');

    // An account's number is its contract's. The bank sends every third transfer back.
    const returned = [];
    for (const [index, record] of file.match(/^2.{119}/gm).entries()) {
      const number = Number(record.slice(43, 50));
      if (index % 3 === 1) returned.push({ customerId: `k${number}`, reason: 'down', isAccountAtFault: false });
      else outside.get(number).paid += Number(record.slice(80, 90));
    }
    await call(recordPayoutResults, { batchId, body: { returned, areOthersPaid: true } });
  }

  beforeAll(async () => {
    for (const original of Object.keys(CLOSED_AT)) {
      const programId = copyOf(original);
      const own = histories.filter((history) => history.programId === original);
      const numbers = own.map(({ number }) => number);
      // Many readings are late here on purpose, and must not hold the closes.
      const closing = { ...findShippedProgram(original).closing, holdsWhenMissing: null };
      await copyProgram(original, programId, { closing, runs: { from: '2024-07-18', through: '2024-07-31' } });
      for (const { number, meteringDay } of own) await addContracts([number], { meteringDay, hasLoggedInToApp: true });
      await addMembers(programId, numbers);
      await callEvent(programId, { unitPrice: '30' });
      for (const number of original === SHIZUOKA ? numbers : []) {
        await call(acceptEvent, { programId, eventId: 'e1', supplyPoint: site(number) });
      }
    }

    const rows = histories.flatMap(({ number }) =>
      flatReadings(site(number), '2024-07-16', '2024-07-24', '100', { [SLOTS['in-event']]: '' }),
    );
    await sendFile(uploadReadings, 'text/csv', 'supply_point,start,kwh', ...rows);
    const accounts = histories.map(({ number }) => ({
      ...BANK,
      customerId: `k${number}`,
      holderName: 'A',
      accountNumber: `${number}`,
    }));
    await call(registerBankAccounts, { body: { accounts } });
    await call(setRemitter, { body: REMITTER });
  });

  it.each(STOPS.map((time, stop) => [time, stop]))('hold the equation and each cut-off at %s', async (time, stop) => {
    await platform.advanceTo(time);
    if (stop === CLOSED_AT[IGRID]) {
      await call(closePeriod, { programId: copyOf(IGRID), period: 'campaign' });
      await platform.catchUp();
    }
    await Promise.all(
      histories.map(async ({ number, byStop }) => {
        for (const message of [...byStop[stop], ...byStop[stop].filter(({ isRepeated }) => isRepeated)]) {
          await send(number, message);
        }
      }),
    );
    await platform.catchUp();
    await payByTransfer(`batch-${stop}`, '2024-12-02');

    const feedOf = async (route) => (await call(route, { limit: 1000 })).items.map(({ data }) => data);
    const [credits, grants, differences] = [await feedOf(listSettlementEvents), await feedOf(listPointGrants), []];
    for (const programId of Object.keys(CLOSED_AT).map(copyOf)) {
      differences.push(...(await call(listDifferences, { programId })).items);
      expect(await reconcile(programId, time.slice(0, 7))).toMatchObject({ isBalanced: true });
    }

    for (const history of histories) {
      const contractId = `c${history.number}`;
      const seen = outside.get(history.number);
      const totalIn = (items) =>
        sum(
          items
            .filter((item) => item.contractId === contractId)
            .flatMap(({ amount = 0, tax = 0, points = 0 }) => [amount, tax, points]),
        );
      const ledger = await call(getLedger, { contractId });
      const { lapsed = 0, outstanding = 0, receivable = 0 } = ledger.totals[copyOf(history.programId)] ?? {};
      const accountedFor = sum([...seen.bills.values(), seen.paid, totalIn(grants), lapsed, outstanding, -receivable]);

      const expected = expectedAfter(history, stop);
      expect({ history, earned: totalIn(credits), tooLate: totalIn(differences), accountedFor }).toEqual({
        history,
        ...expected,
        accountedFor: expected.earned,
      });

      const entries = ledger.credits.flatMap(({ creditId, entries: own }) =>
        own.map((entry) => ({ creditId, ...entry })),
      );
      expect(entries).toEqual(expect.arrayContaining(seen.entries));
      seen.entries = entries;
      for (const { cause } of entries) reached.add(cause);
      if (expected.tooLate !== 0) reached.add(`too late for ${history.programId}`);
    }
  });

  it('reach what they are meant to test', () => {
    const tooLate = Object.keys(CLOSED_AT).flatMap((id) => (id === IGRID ? [] : `too late for ${id}`));
    const entries = ['bill', 'points', 'correction', 'contract-ended', 'transfer', 'excess'];
    expect([...reached].sort()).toEqual([...tooLate, ...entries, 'committed', 'superseded', 'void'].sort());
  });
});
