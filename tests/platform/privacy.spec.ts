import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as routes from '#contracts';
import { MARUBENI, site, TOKYO_GAS } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, eventually, MailServer, runSql, TestPlatform } from '#testing';
import { accountsOf, BANK, billOf, REMITTER } from '../support/accounts';
import { retailerOf } from '../support/retailer';

const programId = TOKYO_GAS;

/** Customer k1's details, each of a spelling that nothing else has. */
const PERSONAL = {
  name: 'CANARY-NAME',
  email: 'canary-own@example.com',
  phone: '000-9999-8888',
  address: 'CANARY-STREET',
  applicantId: 'canary-login',
  chosenEmail: 'canary-chosen@example.com',
  objection: 'CANARY-OBJECTION',
  accountNumber: '7654321',
  holderName: 'CANARY HOLDER',
};
const detailsIn = (text) => Object.keys(PERSONAL).filter((name) => text.includes(PERSONAL[name]));

// One story, told in order: three members of one program, of whom one moves out and one is succeeded.
describeWith(['postgres'], "a customer's own data", () => {
  const smtp = new MailServer('STARTTLS');
  const platform = new TestPlatform(
    'embedded',
    () => ({
      ...smtp.settings,
      SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00',
      SETSUDEN_LOG_LEVEL: 'debug',
    }),
    'by the launcher',
  );
  const { call, addContracts, addMembers, callEvent, upload, change, copyProgram, report } = retailerOf(platform);
  const { commit, ledger, bySecond, adjust } = accountsOf(platform);
  const secrets = [platform.adminKey];

  async function member(customerId, applicantId?) {
    const { secret } = await call(routes.mintMemberToken, { body: { customerId, applicantId } });
    secrets.push(secret);
    return (route, contractId, input?) =>
      platform.apiWith(secret).call(route, { contractId, programId, eventId: 'e1', ...input });
  }
  const JULY = { from: '2024-07-01', to: '2024-07-31' };

  beforeAll(async () => {
    const { name, email, phone, address, applicantId } = PERSONAL;
    const customers = [{ id: 'k1', kind: 'household', name, email, phone, address }];
    await call(routes.registerCustomers, { body: { customers } });
    await addContracts([1, 2, 3], { meteringDay: 1, portalLevel: 'full' });
    await call(routes.apply, {
      programId,
      body: { id: 'a1', contractId: 'c1', acceptsTerms: true, applicantId, emails: [email] },
    });
    await addMembers(programId, [2, 3]);
    await callEvent(programId);
    await platform.advanceTo('2024-07-25T09:00');
    await upload([1, 2, 3]);
    await platform.advanceTo('2024-08-01T09:00');
    await call(routes.closePeriod, { programId, period: '2024-07' });
    await platform.catchUp();
  });

  describe("with a member's token", () => {
    it('is theirs to read, down to the yen', async () => {
      const ask = await member('k1');
      expect((await ask(routes.getCaller)).contracts).toMatchObject([{ contractId: 'c1', supplyPoint: site(1) }]);
      expect((await ask(routes.listOwnMemberships, 'c1')).items).toMatchObject([{ programId, status: 'active' }]);
      expect((await ask(routes.listOwnEvents, 'c1')).items).toMatchObject([{ id: 'e1' }]);
      expect((await ask(routes.getOwnReadings, 'c1', JULY)).items).toHaveLength(15);
      expect(await ask(routes.explainOwnResult, 'c1')).toMatchObject({ supplyPoint: site(1), kwh: '5' });
      expect(await ask(routes.getOwnReport, 'c1')).toMatchObject({ results: [{}], rewards: [{ amount: '165' }] });
      expect((await ask(routes.listOwnStatements, 'c1')).items).toMatchObject([{ contractId: 'c1', amount: '165' }]);
      expect((await ask(routes.readOwnInbox, 'c1')).items.map(({ kind }) => kind)).toContain('statement');
    });

    it('is theirs to change, under their own name', async () => {
      const ask = await member('k1', PERSONAL.applicantId);
      await ask(routes.changeOwnAddresses, 'c1', { body: { emails: [PERSONAL.chosenEmail] } });
      await ask(routes.raiseOwnObjection, 'c1', { body: { period: '2024-07', reason: PERSONAL.objection } });

      const [objection] = (await call(routes.listObjections, { programId })).items;
      expect(objection).toMatchObject({ contractId: 'c1', history: [{ by: 'member k1' }] });
      expect(JSON.stringify(await ask(routes.getOwnAddresses, 'c1'))).toContain(PERSONAL.chosenEmail);
      await call(routes.decideObjection, {
        programId,
        objectionId: objection.id,
        body: { status: 'rejected', reason: 'We checked.' },
      });
    });

    it("is nobody else's: another's contract is like one that does not exist", async () => {
      const ask = await member('k2');
      const [notice] = (await call(routes.readInbox, { contractId: 'c1' })).items;
      const own = routes.allRoutes.filter(({ path }) => path.startsWith('/v1/me/contracts/'));

      expect(own).toHaveLength(20);
      const ids = { noticeId: notice.id };
      for (const route of own) {
        await expect(ask(route, 'c1', ids)).rejects.toThrow('there is no contract c1 of yours');
      }
      await expect(ask(routes.markOwnNoticeRead, 'c2', { noticeId: notice.id })).rejects.toThrow('there is no notice');
    });

    it('does not pass to the next tenant of the site', async () => {
      await change(2, 'cancellation', '2024-07-20');
      await addContracts([2], { id: 'next', customerId: 'tenant', startsOn: '2024-07-20' });
      await platform.catchUp();
      const [former, next] = [await member('k2'), await member('tenant')];
      const daysOf = async (ask, id) => (await ask(routes.getOwnReadings, id, JULY)).items.map(({ date }) => date);

      expect((await daysOf(former, 'c2')).at(-1)).toBe('2024-07-19');
      expect((await daysOf(next, 'next'))[0]).toBe('2024-07-20');
      await expect(former(routes.explainOwnResult, 'c2', { revision: 2 })).rejects.toThrow('outside your contract');
      await expect(next(routes.explainOwnResult, 'next')).rejects.toThrow('there is no');
      expect(await next(routes.getOwnReport, 'next')).toMatchObject({ results: [], rewards: [] });
      expect((await next(routes.readOwnInbox, 'next')).items).toEqual([]);
    });

    it("hides the last tenant's days once a start is corrected, in earlier revisions too", async () => {
      const ask = await member('k3');
      const { revision } = await ask(routes.explainOwnResult, 'c3');
      await addContracts([3], { meteringDay: 1, portalLevel: 'full', startsOn: '2024-07-18' });
      await platform.catchUp();

      expect((await ask(routes.explainOwnResult, 'c3')).revision).toBeGreaterThan(revision);
      await expect(ask(routes.explainOwnResult, 'c3', { revision })).rejects.toThrow('outside your contract');
    });

    it("passes to a contract's successor only from the day of the takeover", async () => {
      await platform.advanceTo('2024-08-02T09:00');
      await change(3, 'succession', '2024-08-02', { customerId: 'heir' });
      await platform.catchUp();
      const [former, heir] = [await member('k3'), await member('heir')];

      await expect(former(routes.readOwnInbox, 'c3')).rejects.toThrow('there is no contract c3 of yours');
      expect((await heir(routes.readOwnInbox, 'c3')).items).toMatchObject([
        { text: expect.stringMatching(/^[^k]*特典181円を引き継ぎました[^k]*$/) },
      ]);
      for (const route of [routes.listOwnStatements, routes.listOwnEvents]) {
        expect((await heir(route, 'c3')).items).toEqual([]);
      }
      expect((await heir(routes.getOwnReadings, 'c3', JULY)).items).toEqual([]);
      await expect(heir(routes.explainOwnResult, 'c3')).rejects.toThrow('there is no');
      const objection = { body: { period: '2024-07', reason: 'too low' } };
      await expect(heir(routes.raiseOwnObjection, 'c3', objection)).rejects.toThrow('covers your days');
    });

    it("shows neither party to a succession the other's addresses", async () => {
      const customers = [{ id: 'next-heir', kind: 'household', name: 'n', email: 'next-heir@example.com' }];
      await call(routes.registerCustomers, { body: { customers } });
      await addContracts([6]);
      for (const each of [programId, MARUBENI]) await addMembers(each, [6]);
      await change(6, 'succession', '2024-08-03', { customerId: 'next-heir' });

      expect(await (await member('k6', 'login'))(routes.getOwnAddresses, 'c6')).toMatchObject({ coming: [] });
      await platform.advanceTo('2024-08-03T09:00');
      const heir = await member('next-heir', 'login');
      expect((await heir(routes.getOwnAddresses, 'c6')).current.emails).toEqual(['next-heir@example.com']);
      await expect(heir(routes.getOwnAddresses, 'c6', { programId: MARUBENI })).rejects.toThrow(
        'no membership of yours',
      );
    });
  });

  describe('as text', () => {
    const TEXT = `<script>1</script> {{programId}} '); DROP TABLE notices; -- \\ $1`;

    it("stays text in a mail's header and body, on the unsubscribe page and in the database", async () => {
      const name = { ja: TEXT, en: TEXT };
      await copyProgram(TOKYO_GAS, 'texts', { name: { ...findShippedProgram(TOKYO_GAS).name, ...name } });
      await addContracts([4], { id: TEXT });
      await addMembers('texts', [4], { contractId: TEXT });
      const body = { id: 'n1', subject: 'Hello\r\nBcc: other@example.com', text: `${TEXT}\r\n.\r\nQUIT` };
      await call(routes.announce, { programId: 'texts', body });
      await platform.catchUp();

      const [mail] = smtp.to('m4@example.com');
      const page = await (await fetch(/http:\S+/.exec(mail.text)[0])).text();
      expect(mail.subject).toContain('Hello Bcc: other@example.com');
      expect([mail.bcc, mail.html.match(/.{1,4}script/g)]).toEqual([undefined, ['&lt;script', 'lt;/script']]);
      expect(mail.text).toContain(`${TEXT}\n.\nQUIT`);
      expect(page).toContain('&lt;script&gt;');
      expect(page).not.toContain('<script');
      expect((await call(routes.getContract, { contractId: TEXT })).id).toBe(TEXT);
    });

    it('is no formula in an export', async () => {
      await addContracts([5], { id: '=1+1' });
      await adjust(programId, 5, { contractId: '=1+1', kind: 'credit', period: '2024-07', amount: '1' });
      const csv = await platform.api.download(routes.exportMonth, { programId, month: '2024-08', name: 'credits' });
      expect(csv.toString()).toContain('1+1');
      expect(csv.toString()).not.toMatch(/(^|,)"?=1\+1/m);
    });
  });

  describe('on erasure', () => {
    const erase = () => call(routes.eraseCustomer, { customerId: 'k1', body: { reason: 'asked for' } });
    const books = async () => [await ledger(1), await report(programId)];

    it('stays while the customer is supplied', async () => {
      const { accountNumber, holderName } = PERSONAL;
      const accounts = [{ ...BANK, customerId: 'k1', accountNumber, holderName }];
      await call(routes.registerBankAccounts, { body: { accounts } });
      await call(routes.setRemitter, { body: REMITTER });
      await platform.advanceTo('2024-10-02T09:00');
      await commit(billOf(1, '2024-09', { basicCharge: '0', energyCharge: '10' }));

      await expect(erase()).rejects.toThrow('contract c1');
      expect(detailsIn(await platform.dump())).toEqual(Object.keys(PERSONAL));
    });

    it('leaves every service, and the ledger and the results as they were', async () => {
      await change(1, 'cancellation', '2024-10-02');
      const before = await books();
      expect(await erase()).toEqual({ contractIds: ['c1'] });

      await eventually(async () => expect(detailsIn(await platform.dump())).toEqual(['accountNumber', 'holderName']));
      expect(before[0].totals[programId]).toMatchObject({ earned: '181', outstanding: '181' });
      expect(await books()).toEqual(before);
    });

    it('leaves the bank account once what was owed has been paid into it', async () => {
      await call(routes.makePayoutBatch, { body: { id: 'p1', transferOn: '2024-10-10' } });
      await bySecond(routes.approvePayoutBatch, { batchId: 'p1' });
      const download = () => platform.api.download(routes.exportPayoutBatch, { batchId: 'p1', 'idempotency-key': 'k' });
      expect(await download()).toEqual(await download());
      await call(routes.recordPayoutResults, { batchId: 'p1', body: { returned: [], areOthersPaid: true } });

      await eventually(async () => expect(detailsIn(await platform.dump())).toEqual([]));
      await expect(download()).rejects.toThrow('its file was dropped');
      expect((await ledger(1)).totals[programId]).toMatchObject({ paidOut: '181' });
    });
  });

  it('is in no log, and nor is a secret, even at level debug and where a statement fails', async () => {
    const { email, name } = PERSONAL;
    await runSql(
      platform.databaseUrl,
      'ALTER TABLE enrollment.customers ADD CONSTRAINT broken CHECK (false) NOT VALID',
    );
    const customers = [{ id: 'k9', kind: 'household', name, email }];
    await expect(call(routes.registerCustomers, { body: { customers } })).rejects.toMatchObject({
      problem: { status: 500 },
    });
    await platform.stop();

    const logs = readdirSync(platform.logs).map((file) => readFileSync(join(platform.logs, file), 'utf8'));
    const text = logs.join('\n');
    const { password } = new URL(platform.databaseUrl);
    expect(text).toContain('violates check constraint');
    expect(detailsIn(text)).toEqual([]);
    expect([...secrets, password, 'p@ss', 'p%40ss'].filter((secret) => secret && text.includes(secret))).toEqual([]);
  });
});
