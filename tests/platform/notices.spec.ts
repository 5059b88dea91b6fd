import { Webhook } from 'standardwebhooks';
import {
  allowWebhookOrigins,
  amendEvent,
  announce,
  cancelEvent,
  changeAddresses,
  changeProgram,
  closePeriod,
  countDeliveries,
  createWebhook,
  listDeliveries,
  listWebhooks,
  markNoticeRead,
  readInbox,
  registerCustomers,
  removeWebhook,
  replaceTemplate,
  resetTemplate,
  uploadReadings,
} from '#contracts';
import { EVENTS, READINGS, site } from '#fixtures';
import { describeWith, eventually, MailServer, outputOf, runSql, TestPlatform, WebhookServer } from '#testing';
import { retailerOf } from '../support/retailer';

const START = { SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00' };

function helpersOf(platform) {
  const retailer = retailerOf(platform);
  return {
    ...retailer,
    async programWith(programId, numbers, original = 'marubeni-2024') {
      await retailer.copyProgram(original, programId);
      await retailer.addContracts(numbers, { hasLoggedInToApp: true });
      await retailer.addMembers(programId, numbers);
    },
    deliveries: async (filter) => (await retailer.call(listDeliveries, filter)).items,
  };
}

describeWith(['postgres'], 'notices', () => {
  const smtp = new MailServer('STARTTLS');
  const [endpoints, elsewhere] = [new WebhookServer(), new WebhookServer()];
  const platform = new TestPlatform('embedded', () => ({ ...START, ...smtp.settings }));
  const { call, copyProgram, addContracts, change, member, callEvent, upload, inbox, programWith, deliveries } =
    helpersOf(platform);
  const statusesOf = async (filter) =>
    (await deliveries(filter)).map(({ notice, status }) => `${notice.kind} ${status}`);

  describe('by mail', () => {
    it('go on past a mailbox that hangs, are tried again where it is busy, and fail on record where it is gone', async () => {
      smtp.refusals
        .set('m1@example.com', 'silence')
        .set('m2@example.com', '451 4.3.0 Later')
        .set('m3@example.com', '550 5.1.1 No such user');
      await programWith(
        'mailed',
        Array.from({ length: 40 }, (_, index) => index + 1),
      );
      await callEvent('mailed');
      const counts = async () => (await call(countDeliveries, { programId: 'mailed', eventId: 'e1' })).items;

      await eventually(async () =>
        expect(await counts()).toMatchObject([
          { kind: 'call', notices: 40, email: { sent: 37, queued: 2, failed: 1 } },
        ]),
      );
      expect(await deliveries({ contractId: 'c1' })).toMatchObject([{ status: 'queued', attempts: 0 }]);
      expect(await deliveries({ contractId: 'c3' })).toMatchObject([
        { lastError: expect.stringContaining('No such user'), sentAt: null },
      ]);

      await eventually(async () => expect((await deliveries({ contractId: 'c2' }))[0].attempts).toBeGreaterThan(1));
      smtp.refusals.clear();
      await eventually(async () => expect((await counts())[0].email).toEqual({ sent: 39, failed: 1 }));
      expect(smtp.received).toHaveLength(39);
    });

    it('do not go again to an address that does not exist', async () => {
      await callEvent('mailed', { id: 'e2', date: '2024-07-25', target: { supplyPoints: [site(3), site(4)] } });
      await platform.catchUp();
      expect((await call(countDeliveries, { programId: 'mailed', eventId: 'e2' })).items).toMatchObject([
        { withoutMail: 1, email: { sent: 1 } },
      ]);
    });

    it('never call anyone to an event that has been amended or cancelled since', async () => {
      smtp.refusals.set('m50@example.com', '451 4.3.0 Later');
      await programWith('cancelled', [50]);
      await callEvent('cancelled');
      await platform.catchUp();
      await call(amendEvent, { programId: 'cancelled', eventId: 'e1', body: { end: '19:00', reason: 'longer' } });
      await platform.catchUp();
      await call(cancelEvent, { programId: 'cancelled', eventId: 'e1', body: { reason: 'eased' } });
      smtp.refusals.clear();

      await eventually(async () =>
        expect(await statusesOf({ contractId: 'c50' })).toEqual([
          'call expired',
          'amendment expired',
          'cancellation sent',
        ]),
      );
      expect(smtp.to('m50@example.com').map(({ subject }) => subject)).toEqual([
        '【中止】節電のお願い 2024年7月24日(水) 17:00～19:00',
      ]);
    });

    it('do not call someone who has left since, unless the leaving is retracted', async () => {
      smtp.refusals.set('m51@example.com', '451 4.3.0 Later');
      await programWith('left', [51]);
      await callEvent('left');
      await platform.catchUp();
      await change(51, 'cancellation', '2024-07-24');
      await platform.catchUp();
      expect(await statusesOf({ contractId: 'c51' })).toEqual(['call expired']);

      smtp.refusals.clear();
      await change(51, 'cancellation', '2024-07-24', { isRetracted: true });
      await eventually(async () => expect(await statusesOf({ contractId: 'c51' })).toEqual(['call sent']));
      expect(smtp.to('m51@example.com')).toHaveLength(1);
    });

    it("use the retailer's template, or a program's own, until it is removed", async () => {
      const template = { kind: 'call', language: 'ja' };
      await expect(call(replaceTemplate, { ...template, body: { subject: 's', text: '{{price}}' } })).rejects.toThrow(
        'text: a call notice has no variable "price"',
      );
      await programWith('worded', [55]);
      await call(replaceTemplate, { ...template, body: { subject: '全社 {{start}}', text: '{{unitPrice}}{{unit}}' } });
      await call(replaceTemplate, { ...template, programId: 'worded', body: { subject: '専用 {{start}}', text: '-' } });

      for (const [start, end, scope] of [
        ['10:00', '11:00', { programId: 'worded' }],
        ['12:00', '13:00', {}],
        ['14:00', '15:00', {}],
      ]) {
        await callEvent('worded', { id: start, start, end });
        await platform.catchUp();
        await call(resetTemplate, { ...template, ...scope });
      }
      expect(smtp.to('m55@example.com').map(({ subject }) => subject)).toEqual([
        '専用 10:00',
        '全社 12:00',
        expect.stringContaining('【節電のお願い】'),
      ]);
    });
  });

  describe("and i-Grid's eligibility (§4)", () => {
    const programId = 'opt-out';
    const linkOf = (mail) => mail.headers.find(({ key }) => key === 'list-unsubscribe').value.slice(1, -1);

    beforeAll(async () => {
      smtp.refusals
        .set('k62@example.com', '550 5.1.1 No such user')
        .set('k63@example.com', '550 5.7.1 Relaying denied');
      await copyProgram('igrid-summer-2023', programId, { runs: { from: '2024-07-18', through: '2024-09-30' } });
      await addContracts([60, 61], { customerId: 'k60' });
      await addContracts([62, 63]);
      const customers = [60, 62, 63].map((number) => ({
        id: `k${number}`,
        name: 'A customer',
        kind: 'household',
        email: `k${number}@example.com`,
      }));
      await call(registerCustomers, { body: { customers } });
      await call(changeProgram, { programId, body: { action: 'enroll-automatically', reason: 'launch' } });
      await platform.catchUp();
      await callEvent(programId, { unitPrice: '30', target: { supplyPoints: [60, 62, 63].map(site) } });
      await platform.catchUp();
    });

    it('ends with an address that does not exist, and not with a refusal that may be about us', async () => {
      expect([(await member(programId, 62)).status, (await member(programId, 63)).status]).toEqual(['ended', 'active']);
    });

    it('is not touched by opening the unsubscribe link, whose page warns of the cost', async () => {
      const [mail] = smtp.to('k60@example.com');
      const response = await fetch(linkOf(mail));
      await platform.catchUp();

      expect(mail.text).toContain(linkOf(mail));
      expect(response.headers.get('content-type')).toContain('text/html');
      expect(await response.text()).toContain('特典を受け取れなくなります');
      expect((await member(programId, 60)).status).toBe('active');
      expect((await fetch(`${platform.url}/v1/unsubscribe/${crypto.randomUUID()}`, { method: 'POST' })).status).toBe(
        404,
      );
    });

    it.each([
      ['a form', () => new URLSearchParams({ 'List-Unsubscribe': 'One-Click' })],
      ['a multipart form', () => new FormData()],
    ])(
      'ends for all sites at the address with one click, sent as %s, and is back if it is given again that day',
      async (_, body) => {
        const [mail] = smtp.to('k60@example.com');
        expect(mail.headers).toContainEqual(
          expect.objectContaining({ key: 'list-unsubscribe-post', value: 'List-Unsubscribe=One-Click' }),
        );
        expect((await fetch(linkOf(mail), { method: 'POST', body: body() })).status).toBe(200);
        await platform.catchUp();

        for (const number of [60, 61]) {
          const { end, history } = await member(programId, number);
          expect([end.brokenRules, history.at(-1).reason]).toEqual([['reachable'], 'unsubscribed']);
          await call(changeAddresses, { programId, contractId: `c${number}`, body: { emails: ['k60@example.com'] } });
          expect((await member(programId, number)).status).toBe('active');
        }
      },
    );
  });

  describe('in the app', () => {
    const hook = (path, fields?) =>
      call(createWebhook, { body: { url: endpoints.url + path, programId: 'app', ...fields } });
    const postsTo = (path) => endpoints.posts.filter((post) => post.path === path);
    const statusesAt = async ({ id }) =>
      (await deliveries({ channel: 'webhook' })).filter(({ to }) => to === id).map(({ status }) => status);
    const hooks = {};

    const allow = (...origins) => call(allowWebhookOrigins, { body: { origins } });

    it('go only to a host that an admin has allowed', async () => {
      await copyProgram('shizuoka-green-2026', 'app');
      await expect(hook('/early')).rejects.toThrow(`url: ${endpoints.url} is not allowed`);
      await expect(allow(`${endpoints.url}/path`)).rejects.toThrow('origins[0]: expected a scheme, a host');
      await allow(endpoints.url);

      const disguised = elsewhere.url.replace('//', `//${new URL(endpoints.url).host}@`);
      for (const url of [elsewhere.url, disguised]) await expect(hook('', { url })).rejects.toThrow('is not allowed');
    });

    it("reach the inbox and signed webhooks, and no mail for Shizuoka's events (Art. 11), whatever other endpoints do", async () => {
      await programWith('app', [70, 71], 'shizuoka-green-2026');
      endpoints.answers.set('/silent', 'silence').set('/broken', 500).set('/gone', 410);
      for (const name of ['silent', 'broken', 'gone', 'good']) hooks[name] = await hook(`/${name}`);
      await hook('/results', { kinds: ['result'] });
      await callEvent('app');

      await eventually(async () => expect(await statusesAt(hooks.good)).toEqual(['sent', 'sent']));
      expect((await deliveries({ channel: 'webhook' })).filter(({ to }) => to === hooks.silent.id)).toMatchObject([
        { attempts: 0 },
        { attempts: 0 },
      ]);
      const notices = postsTo('/good').flatMap(
        ({ body, headers }) => new Webhook(hooks.good.secret).verify(body, headers).notices,
      );
      expect(notices.map(({ contractId }) => contractId).sort()).toEqual(['c70', 'c71']);
      expect(notices[0].text).toContain('1 kWhあたり33ポイント');
      expect(() =>
        new Webhook(hooks.gone.secret).verify(postsTo('/good')[0].body, postsTo('/good')[0].headers),
      ).toThrow();
      expect([postsTo('/results'), await deliveries({ programId: 'app', channel: 'email' })]).toEqual([[], []]);
    });

    it('are posted again when an endpoint recovers, fail where it is gone, and stop when it is removed', async () => {
      await eventually(() => expect(postsTo('/broken').length).toBeGreaterThan(1));
      endpoints.answers.delete('/broken');
      await call(removeWebhook, { webhookId: hooks.silent.id });

      await eventually(async () => expect(await statusesAt(hooks.broken)).toEqual(['sent', 'sent']));
      await eventually(async () => expect(await statusesAt(hooks.gone)).toEqual(['failed', 'failed']));
      expect(await statusesAt(hooks.silent)).toEqual(['stopped', 'stopped']);
      expect(JSON.stringify(await call(listWebhooks, {}))).not.toContain('whsec_');
    });

    it('follow no redirect, and stop when their host is no longer allowed', async () => {
      endpoints.answers.set('/moved', new URL(elsewhere.url));
      await programWith('moved', [72], 'shizuoka-green-2026');
      const { id } = await hook('/moved', { programId: 'moved' });
      const errors = async () =>
        (await deliveries({ channel: 'webhook' })).filter(({ to }) => to === id).map(({ lastError }) => lastError);
      await call(announce, { programId: 'moved', body: { id: '1', subject: 's', text: 't' } });
      await eventually(async () => expect(await errors()).toEqual(['the endpoint answered 307']));

      await allow();
      await eventually(async () => expect(await errors()).toEqual([expect.stringContaining('is not allowed')]));
      await call(removeWebhook, { webhookId: id });
      expect(elsewhere.posts).toEqual([]);
    });

    it('are marked as read, by their own contract alone', async () => {
      const [{ id }] = await inbox(70);
      await expect(call(markNoticeRead, { contractId: 'c71', noticeId: id })).rejects.toThrow('there is no notice');
      expect((await call(readInbox, { contractId: 'c70' })).unread).toBe(1);
      await call(markNoticeRead, { contractId: 'c70', noticeId: id });
      expect(await call(readInbox, { contractId: 'c70' })).toMatchObject({
        unread: 0,
        items: [{ readAt: '2024-07-23T00:00:00.000Z' }],
      });
    });
  });

  it('give up after three days of trying', async () => {
    smtp.refusals.set('m75@example.com', '452 4.2.2 Mailbox full');
    await programWith('full', [75]);
    await call(announce, { programId: 'full', body: { id: '1', subject: 's', text: 't' } });
    await platform.catchUp();
    await runSql(
      platform.databaseUrl,
      `UPDATE notification.deliveries SET queued_at = now() - interval '3 days' WHERE recipient = 'm75@example.com'`,
    );
    await eventually(async () => expect(await statusesOf({ contractId: 'c75' })).toEqual(['announcement failed']));
  });

  it('call nobody once the event has ended, and then tell the result, a correction and the statement', async () => {
    smtp.refusals.set('m80@example.com', '451 4.3.0 Later');
    await programWith('ended', [80]);
    await callEvent('ended');
    await platform.advanceTo('2024-07-24T18:00');
    smtp.refusals.clear();
    await eventually(async () => expect(await statusesOf({ contractId: 'c80' })).toEqual(['call expired']));

    const correct = (start, kwh) =>
      call(uploadReadings, { body: { readings: [{ supplyPoint: site(80), start, kwh }] } });
    for (const step of [
      () => upload([80]),
      () => correct('2024-07-24T17:30', '14'),
      () => correct('2024-07-24T17:00', '7'),
    ]) {
      await step();
      await platform.catchUp();
    }
    await platform.advanceTo('2024-08-01T00:00');
    await call(closePeriod, { programId: 'ended', period: '2024-07' });
    await platform.catchUp();

    expect(smtp.to('m80@example.com').map(({ subject, text }) => subject + text)).toEqual([
      expect.stringMatching(/^【結果のお知らせ】.*節電量は、5.85 kWh/s),
      expect.stringMatching(/^【訂正: 結果のお知らせ】.*6.1 kWh/s),
      expect.stringMatching(/2024年7月の特典.*特典: 198円/s),
    ]);
  });
});

describeWith(['postgres'], 'mail at a set rate', () => {
  const smtp = new MailServer('implicit');
  const platform = new TestPlatform('embedded', () => ({ ...START, ...smtp.settings, SMTP_MAILS_PER_SECOND: '2' }));
  const { call, callEvent, programWith, deliveries } = helpersOf(platform);

  it('sends a call ahead of all that was queued before it', async () => {
    await programWith(
      'queued',
      Array.from({ length: 1000 }, (_, index) => index + 1),
    );
    await call(announce, { programId: 'queued', body: { id: '1', subject: 'News', text: 'Text' } });
    await eventually(() => expect(smtp.received).not.toHaveLength(0));
    await callEvent('queued', { target: { supplyPoints: [site(1000)] } });

    await eventually(async () => expect(await deliveries({ kind: 'call' })).toMatchObject([{ status: 'sent' }]));
    expect(await deliveries({ kind: 'announcement', status: 'queued', limit: 500 })).toHaveLength(500);
  });

  it('keeps no import waiting', async () => {
    outputOf(await platform.run('import', '--program', 'tokyo-gas-2024', '--readings', READINGS, '--events', EVENTS));
    expect(await deliveries({ status: 'queued', limit: 1 })).toHaveLength(1);
  });
});
