import {
  announce,
  beginOwnLineLink,
  chooseOwnChannels,
  CUSTOMER_HEADER,
  eraseCustomer,
  getChannels,
  getLineState,
  previewLineMessages,
  previewRedelivery,
  registerContracts,
  registerCustomers,
  unlinkLine,
  unlinkOwnLine,
} from '#contracts';
import { site } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, eventually, runSql } from '#testing';
import { useHouseholds } from '../support/households';

const [CALL, CHANGE] = ['【節電のお願い】', '【変更】'];

describeWith(['postgres'], 'LINE', () => {
  const households = useHouseholds();
  const { platform, line, call, change, newProgram, setRules, link, askToLink, asMember, subjectsTo, titlesTo } =
    households;
  const lastReply = (userId) =>
    line
      .chatOf(userId)
      .at(-1)
      .map(({ text, altText }) => text ?? altText)
      .join('\n');
  const linkOf = async (number) => (await call(getChannels, { customerId: `k${number}` })).line;
  const choose = async (number, channels) =>
    (await asMember(`k${number}`)).call(chooseOwnChannels, { body: { channels } });
  const sql = (statement) => runSql(platform.databaseUrl, `SET search_path = notification; ${statement}`);
  const statesOf = async (program, filter = {}) =>
    (await program.deliveries(filter)).map(({ channel, status, cause }) =>
      [channel, status, cause ?? []].flat().join(' '),
    );

  async function onLineAlone(numbers, changes?) {
    const program = await newProgram(numbers, changes);
    for (const number of numbers) {
      await link(`U${number}`);
      await choose(number, ['line']);
    }
    return program;
  }

  afterEach(() => {
    Object.assign(line, { mishap: () => undefined, quota: Infinity });
    line.requests.length = 0;
  });

  describe('linking', () => {
    beforeAll(() => newProgram([1, 2, 3, 4]));

    it('takes only what the channel secret has signed', async () => {
      await link('U1');
      const event = { type: 'unfollow', timestamp: Date.now() + 1000, source: { type: 'user', userId: 'U1' } };
      for (const signature of [{}, { 'x-line-signature': Buffer.alloc(32).toString('base64') }]) {
        const headers = { 'content-type': 'application/json', ...signature };
        const response = await fetch(line.webhookUrl, {
          method: 'POST',
          headers,
          body: JSON.stringify({ events: [event] }),
        });
        expect(response.status).toBe(403);
      }
      expect(await linkOf(1)).toMatchObject({ isBlocked: false });
    });

    it('shows a member her own link, whichever customer her request names', async () => {
      const headers = { authorization: `Bearer ${await households.tokenOf('k4')}`, [CUSTOMER_HEADER]: 'k1' };
      expect(await (await fetch(`${platform.url}/v1/me/channels`, { headers })).json()).toMatchObject({ line: null });
    });

    it("needs LINE's confirmation, and uses a nonce once", async () => {
      const linkToken = (await askToLink('U2')).searchParams.get('linkToken');
      const { url } = await (await asMember('k2')).call(beginOwnLineLink, { body: { linkToken } });
      const nonce = new URL(url).searchParams.get('nonce');
      await line.emit('U2', { type: 'accountLink', link: { result: 'failed', nonce } });
      expect(await linkOf(2)).toBeNull();

      const confirmation = { type: 'accountLink', timestamp: Date.now(), link: { result: 'ok', nonce } };
      for (let delivery = 0; delivery < 2; delivery += 1) {
        await line.emit('U2', confirmation);
        expect(lastReply('U2')).toContain('連携しました');
      }
      await line.emit('Uother', { type: 'accountLink', link: { result: 'ok', nonce } });
      expect(lastReply('Uother')).toContain('連携できませんでした');
      expect(await platform.dump()).not.toContain('Uother');
    });

    it.each(['連携解除', '「連携解除」', ' Ｕｎｌｉｎｋ。'])('ends with "%s" in the chat', async (text) => {
      await link('U3');
      await line.write('U3', text);
      expect([await linkOf(3), lastReply('U3')]).toEqual([null, expect.stringContaining('解除しました')]);
    });

    it("ends on the member's page and by staff, and then mail cannot be left out", async () => {
      await link('U3');
      await choose(3, ['line']);
      expect(await (await asMember('k3')).call(unlinkOwnLine, {})).toMatchObject({
        line: null,
        channels: ['email', 'line'],
      });
      await expect(choose(3, ['line'])).rejects.toThrow('no LINE account is linked');
      await link('U3');
      expect(await call(unlinkLine, { customerId: 'k3' })).toMatchObject({ line: null });
    });

    it('leaves other talk, groups and new kinds of event alone', async () => {
      await line.write('U4', '連携について質問があります');
      await line.emit('U4', { type: 'message', message: { text: '連携' }, source: { type: 'group', userId: 'U4' } });
      await line.emit('U4', { type: 'somethingNew', more: {} });
      expect(line.chatOf('U4')).toEqual([]);
    });

    it('goes by the newest of a block and a follow, whichever comes last', async () => {
      await line.emit('U1', { type: 'unfollow', timestamp: Date.now() + 2000 });
      await line.emit('U1', { type: 'follow', timestamp: Date.now() + 1000 });
      expect(await linkOf(1)).toMatchObject({ isBlocked: true });
    });
  });

  describe('a call', () => {
    it('goes where the program and the member say, and by mail to one who has blocked the account', async () => {
      const program = await newProgram([10, 11, 12, 13, 14]);
      for (const number of [10, 11, 12, 13]) await link(`U${number}`);
      await choose(11, ['line']);
      await choose(12, ['email']);
      await choose(13, ['line']);
      await line.block('U13');
      const preview = await call(previewLineMessages, { programId: program.programId, body: { kind: 'call' } });
      await program.call();
      await call(announce, { programId: program.programId, body: { id: 'a', subject: '【案内】', text: '本文' } });
      await platform.catchUp();

      expect(preview).toMatchObject({ sites: 2, kinds: ['call', 'result'] });
      expect([10, 11, 12, 13, 14].map((number) => [titlesTo(`U${number}`), subjectsTo(number)])).toEqual([
        [[CALL], [CALL, '【案内】']],
        [[CALL], ['【案内】']],
        ...Array(3).fill([[], [CALL, '【案内】']]),
      ]);

      await line.follow('U13');
      await program.amend({ unitPrice: '25' });
      expect(titlesTo('U13')).toEqual([CHANGE]);
    });

    it('reaches 1,001 members in multicasts of up to 500, with a retry key and without their sites', async () => {
      const program = await newProgram([1000]);
      const numbers = Array.from({ length: 1001 }, (_, index) => 1001 + index);
      await households.addContracts(numbers, {
        voltage: 'low',
        portalLevel: 'basic',
        isLinkedToPortal: true,
        hasLoggedInToApp: true,
      });
      await households.addMembers(program.programId, numbers, { startsOn: program.eve, emails: [] });
      await sql(
        `INSERT INTO choices (customer_id, line_user_id, linked_at) SELECT 'k' || n, 'U' || n, now() FROM generate_series(1001, 2001) n`,
      );
      await program.call();

      expect(line.requests.flatMap(({ to }) => to).sort()).toEqual(numbers.map((number) => `U${number}`));
      expect(line.requests.length).toBeLessThan(40);
      expect(line.requests.every(({ way, retryKey }) => way === 'multicast' && retryKey)).toBe(true);
      expect(lastReply('U1001')).not.toContain('供給地点');
    });

    it("is accepted by a tap, for all of the user's sites, on the terms that were shown", async () => {
      const program = await newProgram([20, 21], {}, { customerId: 'k20' });
      await link('U20');
      await program.call();
      const button = line.buttonOf('U20', '参加する');
      await program.amend({ end: '19:00' });
      await line.tap('U20', button);
      expect([lastReply('U20'), await program.acceptances()]).toEqual([
        expect.stringMatching(/19:00.*まだ受け付けて/s),
        {},
      ]);

      await line.tap('U10', line.buttonOf('U20', '参加する'));
      expect([lastReply('U10'), await program.acceptances()]).toEqual([
        expect.stringContaining('受け付けられません'),
        {},
      ]);
      await line.tap('U20', line.buttonOf('U20', '参加する'));
      expect([lastReply('U20'), await program.acceptances()]).toEqual([
        expect.stringContaining('受け付けました'),
        { line: 2 },
      ]);

      await program.onDay('19:00');
      await line.tap('U20', button);
      expect(lastReply('U20')).toContain('終了しました');
    });

    it("cuts a long announcement to LINE's limits", async () => {
      const { programId } = await onLineAlone([22], { lineNotices: ['announcement'] });
      await call(announce, { programId, body: { id: 'a', subject: '𠮷'.repeat(100), text: '𠮷'.repeat(4000) } });
      await platform.catchUp();
      expect(line.chatOf('U22').at(-1)).toMatchObject([
        { text: `${'𠮷'.repeat(2499)}…` },
        { altText: `${'𠮷'.repeat(79)}…` },
      ]);
    });
  });

  describe('a failure', () => {
    it('is tried again under the first key, and a 409 then counts as sent', async () => {
      const program = await onLineAlone([30, 31]);
      const mishaps = ['rate limit', 'lost answer', 'server error'];
      line.requests.length = 0;
      line.mishap = ({ to }) => (to.includes('U30') ? mishaps.shift() : undefined);
      await program.call();
      await platform.restart();
      await eventually(async () => expect(await statesOf(program)).toEqual(['line sent', 'line sent']));

      const tries = line.requests.filter(({ to }) => to.includes('U30'));
      expect(tries).toEqual(Array(4).fill(tries[0]));
      expect([titlesTo('U30'), titlesTo('U31'), subjectsTo(30)]).toEqual([[CALL], [CALL], []]);
    });

    it.each([
      ['keeps a call back for two minutes', 32, '2 minutes', 1],
      ['is older than its key, with no further try', 33, '24 hours', 0],
    ])('that %s gives way to mail', async (_, number, age, moreTries) => {
      const program = await onLineAlone([number]);
      line.mishap = () => 'server error';
      const { allowance } = await call(getLineState, {});
      await program.call();
      await platform.stop();
      await sql(
        `UPDATE deliveries SET parcelled_at = now() - interval '${age}', next_attempt_at = now() WHERE status = 'queued'`,
      );
      line.requests.length = 0;
      await platform.restart();
      await platform.catchUp();
      expect([await statesOf(program), line.requests.length]).toEqual([
        ['line failed line-unavailable', 'email sent'],
        moreTries,
      ]);
      expect((await call(getLineState, {})).allowance).toEqual(allowance);
    });

    it('gives way to mail for one who blocks the account meanwhile', async () => {
      const program = await onLineAlone([34]);
      line.mishap = () => 'server error';
      await program.call();
      await line.block('U34');
      await eventually(async () => expect(await statesOf(program)).toEqual(['line stopped', 'email sent']));
    });

    it("gives way to mail, once, when LINE's quota is gone", async () => {
      const program = await onLineAlone([35, 36]);
      await choose(36, ['email', 'line']);
      line.quota = line.used;
      const before = (await call(getLineState, {})).allowance;
      await program.call();

      expect([subjectsTo(35), subjectsTo(36), titlesTo('U35')]).toEqual([[CALL], [CALL], []]);
      expect(await statesOf(program, { channel: 'line' })).toEqual(Array(2).fill('line failed quota-used-up'));
      expect((await call(getLineState, {})).allowance).toEqual({ ...before, left: 0 });
      expect(await call(previewRedelivery, { programId: program.programId })).toMatchObject({
        sendable: 0,
        outdated: 2,
      });
    });

    it("sends up to the operator's cap, and mails the rest", async () => {
      const numbers = [37, 38, 39];
      const program = await onLineAlone(numbers);
      await setRules({ lineMonthlyCap: (await call(getLineState, {})).allowance.sent + 2 });
      await program.call();
      expect((await statesOf(program)).sort()).toEqual([
        'email sent',
        'line failed cap-reached',
        'line sent',
        'line sent',
      ]);
      expect(numbers.map((number) => [...titlesTo(`U${number}`), ...subjectsTo(number)])).toEqual(
        Array(3).fill([CALL]),
      );
      expect((await call(getLineState, {})).allowance.left).toBe(0);
    });
  });

  describe('a link belongs to its customer', () => {
    it('and does not pass with the contract, while the successor has her own', async () => {
      const { membership } = findShippedProgram('shizuoka-green-2026');
      const program = await newProgram([40], { membership: { ...membership, onSuccession: 'passes' } });
      await link('U40');
      await program.call();
      const button = line.buttonOf('U40', '参加する');
      await change(40, 'succession', program.date, { customerId: 'heir40' });
      await link('Uheir', 'heir40');
      await program.amend({ unitPrice: '25' });
      expect([titlesTo('U40'), titlesTo('Uheir')]).toEqual([[CALL], [CHANGE]]);

      await line.tap('U40', button);
      expect(await program.acceptances()).toEqual({});
      await line.tap('Uheir', line.buttonOf('Uheir', '参加する'));
      expect(await program.acceptances()).toEqual({ line: 1 });
    });

    it("and stops with a contract that was entered under the wrong customer's id", async () => {
      const program = await newProgram([41]);
      await link('U41');
      const facts = {
        voltage: 'low',
        portalLevel: 'basic',
        isLinkedToPortal: true,
        hasLoggedInToApp: true,
        billingNumber: 'b41',
      };
      const contract = { id: 'c41', customerId: 'right', supplyPoint: site(41), startsOn: '2023-01-01', ...facts };
      await call(registerContracts, { body: { contracts: [contract] } });
      await program.call();
      expect([titlesTo('U41'), await program.deliveries({ channel: 'line' })]).toEqual([[], []]);
    });

    it('and is erased with her, with every message', async () => {
      const program = await newProgram([42]);
      await call(registerCustomers, { body: { customers: [{ id: 'k42', name: '見本', kind: 'household' }] } });
      await link('Uerased', 'k42');
      await program.call();
      expect(await platform.dump()).toContain('Uerased');

      await change(42, 'cancellation', program.date);
      await program.onDay('09:00');
      await call(eraseCustomer, { customerId: 'k42', body: { reason: 'asked for' } });
      await platform.catchUp();
      expect(await platform.dump()).not.toContain('Uerased');
    });
  });
});
