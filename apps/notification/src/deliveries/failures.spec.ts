import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import {
  addressLost,
  allowWebhookOrigins,
  callsChanged,
  countDeliveries,
  createWebhook,
  listDeliveries,
  listDeliveryFailures,
  membershipsChanged,
  previewRedelivery,
  programPublished,
  redeliver,
  removeWebhook,
  shardOf,
  showUnsubscribePage,
  sitesMeasured,
  unsubscribe,
} from '#contracts';
import { ROUTED_KINDS } from '#domain';
import { IGRID, site, TOKYO_GAS as programId } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, eventually, refusalOf, TestService, WebhookServer } from '#testing';
import { app } from '../app';
import { AddFailureCauses1798000000602 } from '../migrations/1798000000602-add-failure-causes';

const RELAY_DENIED = '554 5.7.1 Relay access denied';
const FULL = '552 5.2.2 Mailbox full';

const addressOf = (number) => `m${number}@example.com`;
const eventOf = (key, fields?) => ({
  programId,
  programVersion: 1,
  id: `e${key}`,
  key,
  date: '2024-07-02',
  start: '17:00',
  end: '18:00',
  direction: 'down',
  unitPrice: '33',
  period: '2024-07',
  cause: 'other',
  isImported: false,
  isCancelled: false,
  controlGroup: null,
  firstRelevantDate: '2024-06-01',
  revision: 1,
  ...fields,
});
const siteOf = (number) => ({ contractId: `c${number}`, supplyPoint: site(number) });

function joins(number, { emails = [addressOf(number)], ...fields } = {}) {
  const contacts = [{ from: '2024-01-01', emails, language: 'ja' }];
  const membership = { programId, ...siteOf(number), spans: [], end: null, contacts, consents: [], isImported: false };
  return membershipsChanged.of({
    shard: shardOf(site(number)),
    memberships: [{ ...membership, revision: 1, ...fields }],
  });
}

function isCalled(number, event, fields?) {
  const call = { ...siteOf(number), isAccepted: false, isHeldBack: false, isWithdrawn: false, revision: 1, ...fields };
  return callsChanged.of({ shard: shardOf(site(number)), event, calls: [call] });
}

function isMeasured(number, event, kwh) {
  const figures = { parts: `${kwh * 1000}`, partsPerWh: 1, shortfallParts: 0, baselineDays: [], lackingDays: [] };
  const measurement = { ...siteOf(number), ...figures, revision: kwh, status: 'measured', oddity: null, causes: [] };
  return sitesMeasured.of({ shard: shardOf(site(number)), event, measurements: [measurement] });
}

describeWith(['postgres'], 'a notice that fails', () => {
  const [refusals, taken] = [new Map(), []];
  const smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 1,
    onRcptTo({ address }, _, done) {
      const reply = refusals.get(address);
      done(reply && Object.assign(new Error(reply.slice(4)), { responseCode: Number(reply.slice(0, 3)) }));
    },
    onData(stream, { envelope }, done) {
      taken.push(envelope.rcptTo[0].address);
      stream.resume().on('end', done);
    },
  }).on('error', () => undefined);
  beforeAll(() => once(smtp.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => new Promise((resolve) => smtp.close(resolve)));

  const endpoint = new WebhookServer();
  const service = new TestService(app, {
    environment: () => ({
      SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`,
      SMTP_FROM: 'a@example.com',
      SETSUDEN_PUBLIC_URL: 'https://example.com',
    }),
  });
  const call = (route, input = {}) => service.api.call(route, input);
  const states = async (number) =>
    (await call(listDeliveries, { contractId: `c${number}` })).items.map(({ status, cause }) => `${status} ${cause}`);
  const prospects = (number) => call(previewRedelivery, { contractId: `c${number}` });
  const tokenOf = async (number) =>
    (await service.query(`SELECT unsubscribe_token FROM deliveries WHERE recipient = '${addressOf(number)}'`))[0]
      .unsubscribe_token;

  /** Calls a new member to an event of their own, which has their number. */
  async function fails(number, reply, event = eventOf(number)) {
    refusals.set(addressOf(number), reply);
    await service.deliver(joins(number), isCalled(number, event));
  }

  async function sendAgain(number) {
    refusals.delete(addressOf(number));
    const counts = await call(redeliver, { body: { contractId: `c${number}` } });
    await service.catchUp();
    return counts;
  }

  beforeAll(() =>
    service.deliver(
      ...[programId, IGRID].map((id) => {
        const document = findShippedProgram(id);
        const runs = id === IGRID ? { from: '2024-07-01', through: '2024-07-02' } : document.runs;
        return programPublished.of({
          version: 1,
          effectiveOn: null,
          document: { ...document, runs, mailedNotices: ROUTED_KINDS },
        });
      }),
    ),
  );

  it("waits, is counted and shows in a gauge where the fault is the sender's, and leaves once it is mended", async () => {
    await fails(1, RELAY_DENIED);
    expect(await states(1)).toEqual(['queued sender-refused']);
    expect(await service.metrics()).toMatch(/setsuden_blocked_mails\{cause="sender-refused".*\} 1\n/);
    expect((await call(countDeliveries, { programId, eventId: 'e1' })).items).toMatchObject([
      { email: { queued: 1 }, retrying: { email: 1, webhook: 0 } },
    ]);
    expect((await call(listDeliveryFailures)).items).toEqual([
      { programId, eventId: 'e1', kind: 'call', channel: 'email', status: 'queued', cause: 'sender-refused', count: 1 },
    ]);

    refusals.clear();
    await eventually(async () => expect(await states(1)).toEqual(['sent null']));
    expect(await service.metrics()).toMatch(/setsuden_blocked_mails\{cause="sender-refused".*\} 0\n/);
    expect((await call(listDeliveryFailures)).items).toEqual([]);
  });

  it('is sent again once, with three new days, and only as many as were shown', async () => {
    await fails(2, FULL);
    await service.query(`UPDATE deliveries SET queued_at = now() - interval '8 days' WHERE status = 'failed'`);
    expect((await call(listDeliveryFailures, { withinDays: 7 })).items).toEqual([]);
    expect(await refusalOf(call(redeliver, { body: { eventId: 'e2', expected: { sendable: 2 } } }))).toMatchObject({
      status: 409,
      errors: [{ field: 'expected.sendable' }],
    });
    expect(await states(2)).toEqual(['failed mailbox-full']);

    refusals.set(addressOf(2), '451 4.3.0 Later');
    await call(redeliver, { body: { eventId: 'e2', expected: { sendable: 1 } } });
    await service.catchUp();
    expect(await states(2)).toEqual(['queued deferred']);
    expect(await sendAgain(2)).toMatchObject({ sendable: 0 });
    await eventually(() => expect(taken.filter((address) => address === addressOf(2))).toHaveLength(1));
  });

  it('costs no address that a relay calls malformed, but one that does not exist', async () => {
    await fails(3, '501 5.1.3 Bad recipient address syntax');
    await fails(4, '550 5.1.1 No such user');
    expect(await service.published(addressLost)).toMatchObject([{ email: addressOf(4) }]);
    expect([await sendAgain(3), await sendAgain(4)]).toMatchObject([
      { sendable: 1 },
      { sendable: 0, recipientGone: 1 },
    ]);
    expect([await states(3), await states(4)]).toEqual([['sent null'], ['failed no-such-address']]);
  });

  it('does not call again to an event that was cancelled, but tells of the cancellation', async () => {
    await fails(5, FULL);
    await service.deliver(isCalled(5, eventOf(5, { revision: 2, isCancelled: true })));
    expect(await sendAgain(5)).toEqual({ sendable: 1, outdated: 1, recipientGone: 0 });
    expect(await states(5)).toEqual(['failed mailbox-full', 'sent null']);
  });

  it('does not call someone who has left, unless that is retracted', async () => {
    await fails(6, FULL);
    await service.deliver(isCalled(6, eventOf(6), { isWithdrawn: true, revision: 2 }));
    expect(await sendAgain(6)).toMatchObject({ sendable: 0, outdated: 1 });
    await service.deliver(isCalled(6, eventOf(6), { revision: 3 }));
    expect([await states(6), await prospects(6)]).toMatchObject([['failed mailbox-full'], { sendable: 1 }]);
  });

  it("does not go to an address that is unsubscribed, or no longer the member's", async () => {
    await fails(7, FULL);
    await fails(8, FULL);
    await service.api.download(unsubscribe, { token: await tokenOf(7) });
    const contactFrom = (from, email) => ({ from, emails: [email], language: 'ja' });
    const changesOn = (day, revision) =>
      joins(8, { revision, contacts: [contactFrom('2024-01-01', addressOf(8)), contactFrom(day, 'new@example.com')] });
    await service.deliver(changesOn('2024-07-03', 2));
    expect(await prospects(8)).toMatchObject({ sendable: 1 });
    await service.deliver(changesOn('2024-07-01', 3));
    expect([await sendAgain(7), await sendAgain(8)]).toMatchObject([{ recipientGone: 1 }, { recipientGone: 1 }]);
  });

  it('is posted again to a webhook, while that is there', async () => {
    await call(allowWebhookOrigins, { body: { origins: [endpoint.url] } });
    const hooks = [];
    for (const path of ['/kept', '/removed']) {
      endpoint.answers.set(path, 410);
      hooks.push(await call(createWebhook, { body: { url: endpoint.url + path } }));
    }
    await service.deliver(joins(9, { emails: [] }), isCalled(9, eventOf(9)));
    expect(await states(9)).toEqual(['failed endpoint-failed', 'failed endpoint-failed']);

    endpoint.answers.clear();
    await call(removeWebhook, { webhookId: hooks[1].id });
    expect(await sendAgain(9)).toMatchObject({ sendable: 1, recipientGone: 1 });
    await eventually(async () => expect((await states(9)).sort()).toEqual(['failed endpoint-failed', 'sent null']));
    await call(removeWebhook, { webhookId: hooks[0].id });
  });

  describe("on the unsubscribe link's page", () => {
    const page = async (route, number) => String(await service.api.download(route, { token: await tokenOf(number) }));

    it('names the address, and what stops', async () => {
      const text = await page(showUnsubscribePage, 1);
      expect(text).toMatch(/m1@example.com.*停止しますか.*ご契約（1件）.*<li>お願いの中止<.*<button/s);
      expect(text).not.toContain('参加の条件');
    });

    it('counts the memberships that end: not one with another address, nor one that has ended', async () => {
      const of = (fields) => ({ programId: IGRID, emails: [addressOf(20)], ...fields });
      await service.deliver(
        joins(20, of({})),
        joins(21, of({ emails: [addressOf(20), addressOf(21)] })),
        joins(22, of({ end: { on: '2024-06-01', cause: 'withdrawal', brokenRules: [] } })),
        isCalled(20, eventOf(20, { programId: IGRID })),
      );
      expect(await page(showUnsubscribePage, 20)).toMatch(/ご契約1件の参加が終了し.*ご契約（3件）/s);
    });

    it('asks nothing about an address that is no longer used', async () => {
      const text = await page(showUnsubscribePage, 8);
      expect([text.includes('送付先ではありません'), text.includes('<button')]).toEqual([true, false]);
    });

    it('warns of no cost once the campaign is over', async () => {
      await service.advanceTo('2024-07-03T09:00');
      expect(await page(showUnsubscribePage, 20)).not.toContain('参加の条件');
    });
  });

  it('never calls to an event that has ended, nor tells a result that has since been corrected', async () => {
    expect(await sendAgain(6)).toMatchObject({ sendable: 0, outdated: 1 });

    refusals.set(addressOf(10), FULL);
    await service.deliver(joins(10), isMeasured(10, eventOf(10), 1));
    await service.deliver(isMeasured(10, eventOf(10), 2));
    expect(await sendAgain(10)).toMatchObject({ sendable: 1, outdated: 1 });
    expect(await states(10)).toEqual(['failed mailbox-full', 'sent null']);
  });

  it('does not follow its own correction when a blocked sender is mended', async () => {
    refusals.set(addressOf(30), RELAY_DENIED);
    await service.deliver(joins(30), isMeasured(30, eventOf(30), 1));
    await service.deliver(isMeasured(30, eventOf(30), 2));
    refusals.delete(addressOf(30));
    await eventually(async () => expect(await states(30)).toEqual([expect.stringMatching(/^expired/), 'sent null']));
  });

  it('gets its cause from the words that release 0.1 stored, and can be sent again unless its member has left', async () => {
    const end = { on: '2024-07-04', cause: 'withdrawal', brokenRules: [] };
    for (const number of [11, 12]) await fails(number, FULL, eventOf(11, { date: '2024-07-05' }));
    await service.deliver(joins(12, { end, revision: 2 }));
    await service.query(`
      UPDATE deliveries SET last_error = 'Message failed: 554 Message rejected: Email address is not verified.'
      WHERE recipient = '${addressOf(11)}';
      ALTER TABLE deliveries DROP cause, DROP barred_by;
      ${new AddFailureCauses1798000000602().sql}`);

    expect([await states(11), await states(12), await states(4)]).toEqual([
      ['failed sender-refused'],
      ['failed mailbox-full'],
      ['failed no-such-address'],
    ]);
    expect([await sendAgain(11), await sendAgain(12)]).toMatchObject([{ sendable: 1 }, { outdated: 1 }]);
  });
});
