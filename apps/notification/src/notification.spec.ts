import {
  addressLost,
  allowWebhookOrigins,
  callsChanged,
  countDeliveries,
  createWebhook,
  customerErased,
  listDeliveries,
  listWebhooks,
  markNoticeRead,
  memberAnswered,
  membershipsChanged,
  programAnnounced,
  programPublished,
  readInbox,
  removeWebhook,
  replaceTemplate,
  resetTemplate,
  setSendingRules,
  shardOf,
  showUnsubscribePage,
  unsubscribe,
} from '#contracts';
import { site, TOKYO_GAS as programId } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, eventually, refusalOf, TestService, WebhookServer } from '#testing';
import { app } from './app';
import { MarkWithdrawnCalls1798000000609 } from './migrations/1798000000609-mark-withdrawn-calls';

const NO_SUCH_ID = '00000000-0000-4000-8000-000000000000';
const EVENT = {
  programId,
  programVersion: 1,
  id: 'e1',
  key: 1,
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
};

const memberOf = (number) => ({ programId, contractId: `c${number}`, supplyPoint: site(number) });
const contactOf = (number, language = 'ja') => ({ emails: [`m${number}@example.com`], language });

function joins(number, fields = {}) {
  const contacts = [{ from: '2024-01-01', ...contactOf(number) }];
  const membership = {
    ...memberOf(number),
    spans: [],
    end: null,
    contacts,
    consents: [],
    isImported: false,
    revision: 1,
  };
  return membershipsChanged.of({ shard: shardOf(site(number)), memberships: [{ ...membership, ...fields }] });
}

function isAnswered(number, kind, { brokenRules = [], language } = {}) {
  return memberAnswered.of({
    ...memberOf(number),
    kind,
    on: '2024-07-01',
    brokenRules,
    contact: contactOf(number, language),
  });
}

function isCalled(number, event = EVENT) {
  const call = {
    contractId: `c${number}`,
    supplyPoint: site(number),
    isAccepted: false,
    isHeldBack: false,
    isWithdrawn: false,
    revision: 1,
  };
  return callsChanged.of({ shard: shardOf(site(number)), event, calls: [call] });
}

describeWith(['postgres'], 'notification', () => {
  const endpoint = new WebhookServer();
  const service = new TestService(app);
  const call = (route, input = {}) => service.api.call(route, input);
  const inbox = async (number) => (await call(readInbox, { contractId: `c${number}` })).items;
  const deliveries = async (number, channel) =>
    (await call(listDeliveries, { contractId: `c${number}`, channel })).items;

  beforeAll(() =>
    service.deliver(programPublished.of({ version: 1, effectiveOn: null, document: findShippedProgram(programId) })),
  );

  it('has entities that match its schema', async () => {
    const sqlTables = [
      'members',
      'addressees',
      'waiting_notices',
      'wordings',
      'notices',
      'deliveries',
      'staff_mails',
      'brands',
      'test_mails',
      ...[
        'contracts',
        'choices',
        'line_usage',
        'sending_rules',
        'reminders',
        'earliest_starts',
        'acceptances',
        'link_key',
      ],
    ];
    expect(await service.entityMismatches({ sqlTables })).toEqual([]);
  });

  it('tells a member of each revision of an event once, and counts what became of it', async () => {
    await service.deliver(joins(1), isCalled(1), isCalled(1));
    await service.deliver(isCalled(1, { ...EVENT, revision: 2, end: '19:00' }));
    const [amendment, first, ...others] = await inbox(1);
    expect([amendment.kind, first.kind, others]).toEqual(['amendment', 'call', []]);
    expect(first.text).toContain(site(1));

    await call(markNoticeRead, { contractId: 'c1', noticeId: first.id });
    expect((await call(readInbox, { contractId: 'c1' })).unread).toBe(1);
    expect((await call(countDeliveries, { programId, eventId: 'e1' })).items).toMatchObject([
      { kind: 'call', notices: 1, read: 1, email: { kept: 1 } },
      { kind: 'amendment', notices: 1, read: 0 },
    ]);
  });

  it('sends announcements to the members who have not left, and have the consent asked for', async () => {
    const consents = ['marketing'];
    const end = { on: '2024-06-01', cause: 'contract-ended', brokenRules: [] };
    const announces = (id) =>
      programAnnounced.of({
        programId,
        kind: 'announcement',
        id,
        on: null,
        subject: id,
        text: 't',
        consent: 'marketing',
      });
    await service.deliver(
      joins(10, { consents }),
      joins(11),
      joins(12, { consents, end }),
      announces('a1'),
      announces('a2'),
    );

    const subjects = async (number) => (await inbox(number)).map(({ subject }) => subject);
    expect([await subjects(10), await subjects(11), await subjects(12)]).toEqual([['a2', 'a1'], [], []]);
  });

  it('gives the reasons of a refusal in Japanese alone, even for a rule that it does not know', async () => {
    await service.deliver(isAnswered(20, 'refusal', { brokenRules: ['smart-meter', 'a-later-rule'] }));
    const [{ text }] = await inbox(20);
    expect(text).toMatch(/スマートメーターがありません.*当社の判断により/s);
    expect(text).not.toMatch(/[a-z]/i);
  });

  it("words a notice by the program's template, else the retailer's, else the shipped one", async () => {
    const key = { kind: 'withdrawal', language: 'en' };
    const subjectFor = async (number) => {
      await service.deliver(isAnswered(number, 'withdrawal', { language: 'en' }));
      return (await inbox(number))[0].subject;
    };
    await call(replaceTemplate, { ...key, body: { subject: 'All {{contractId}}', text: 't' } });
    await call(replaceTemplate, { ...key, programId, body: { subject: 'Own {{contractId}}', text: 't' } });
    expect(await subjectFor(30)).toBe('Own c30');
    await call(resetTemplate, { ...key, programId });
    expect(await subjectFor(31)).toBe('All c31');
    expect((await call(resetTemplate, key)).source).toBe('shipped');
  });

  it("has enrollment drop an address at a click on its mail's link, not at a look", async () => {
    await service.deliver(joins(40), isAnswered(40, 'acceptance'));
    const [{ token }] = await service.query(
      `SELECT unsubscribe_token AS token FROM deliveries WHERE recipient = 'm40@example.com'`,
    );
    const page = async (route) => String(await service.api.download(route, { token }));

    expect(await page(showUnsubscribePage)).toContain('停止しますか');
    expect(await service.published(addressLost)).toEqual([]);
    expect(await page(unsubscribe)).toContain('停止しました');
    expect(await service.published(addressLost)).toMatchObject([
      { contractIds: ['c40'], email: 'm40@example.com', cause: 'unsubscribed' },
    ]);
  });

  it("erases a former customer's notices and mails, and nobody else's", async () => {
    await service.deliver(isAnswered(50, 'acceptance'), isAnswered(51, 'acceptance'));
    const holding = { contractId: 'c50', supplyPoint: site(50), startsOn: null, endsOn: null };
    await service.deliver(customerErased.of({ customerId: 'k50', holding }));

    expect([(await inbox(50)).length, (await inbox(51)).length]).toEqual([0, 1]);
    expect(await service.query(`SELECT FROM deliveries WHERE recipient = 'm50@example.com'`)).toEqual([]);
  });

  describe('with a webhook', () => {
    const subscribe = (path) => call(createWebhook, { body: { url: endpoint.url + path, kinds: ['acceptance'] } });
    beforeAll(() => call(allowWebhookOrigins, { body: { origins: [endpoint.url, `${endpoint.url}/`] } }));
    afterAll(async () => expect(await call(allowWebhookOrigins, { body: { origins: [] } })).toEqual({ origins: [] }));

    it('says in both languages why a post failed, and tries again', async () => {
      const { id } = await subscribe('/busy');
      endpoint.answers.set('/busy', 503);
      await service.deliver(isAnswered(60, 'acceptance'));
      expect(await deliveries(60, 'webhook')).toMatchObject([
        {
          status: 'queued',
          lastError: 'the endpoint answered 503',
          lastErrorPhrase: { code: 'webhook-refused', ja: '送信先がステータス 503 を返しました' },
        },
      ]);
      expect((await call(listWebhooks)).items[0].failuresInARow).toBeGreaterThan(0);

      endpoint.answers.clear();
      await eventually(async () => expect(await deliveries(60, 'webhook')).toMatchObject([{ status: 'sent' }]));
      expect(await call(removeWebhook, { webhookId: id })).toMatchObject({ failuresInARow: 0 });
    });

    it('stops what is queued when it is removed, and shows no phrase of an error that release 0.1 has replaced', async () => {
      const { id } = await subscribe('/down');
      endpoint.answers.set('/down', 500);
      await service.deliver(isAnswered(61, 'acceptance'));
      await call(removeWebhook, { webhookId: id });
      await service.catchUp();
      await service.query(`UPDATE deliveries SET last_error = 'other side closed' WHERE recipient = '${id}'`);

      const [{ status, lastError, lastErrorPhrase }] = await deliveries(61, 'webhook');
      expect([status, lastError, lastErrorPhrase]).toEqual(['stopped', 'other side closed', undefined]);
    });
  });

  const template = (text) => ({ kind: 'call', language: 'ja', body: { subject: 's', text } });
  it.each([
    [
      'template-variable-unknown',
      replaceTemplate,
      template('{{kwh}}'),
      'text',
      'a call notice has no variable "kwh"',
      '節電要請のお知らせでは、変数「kwh」は使えません',
    ],
    [
      'template-unreadable',
      replaceTemplate,
      template('{{#isUp}}'),
      'text',
      'Unclosed section',
      '{{#isUp}} と {{/isUp}} が対になっているか',
    ],
    [
      'webhook-origin-not-allowed',
      createWebhook,
      { body: { url: 'https://example.com/a' } },
      'url',
      'https://example.com is not allowed',
      '許可されていません',
    ],
    ['webhook-not-found', removeWebhook, { webhookId: NO_SUCH_ID }, undefined, 'there is no webhook', '見つかりません'],
    [
      'notice-not-found',
      markNoticeRead,
      { contractId: 'c1', noticeId: NO_SUCH_ID },
      undefined,
      'there is no notice',
      '見つかりません',
    ],
    [
      'notified-event-not-found',
      countDeliveries,
      { programId, eventId: 'e9' },
      undefined,
      'there is no live event e9',
      '節電要請 e9 はありません',
    ],
    [
      'unsubscribe-link-unknown',
      unsubscribe,
      { token: NO_SUCH_ID },
      undefined,
      'no mail with this link',
      'このリンクはご利用いただけません',
    ],
    [
      'link-damaged',
      showUnsubscribePage,
      { token: 'cut' },
      'token',
      'this link is damaged',
      'リンクが途中で切れている',
    ],
  ])('refuses with %s in both languages', async (code, route, input, field, en, ja) => {
    for (const [language, words] of Object.entries({ en, ja })) {
      const { errors } = await refusalOf(service.as({ language }).call(route, input));
      expect(errors.map((fault) => [fault.code, fault.field, fault.reason])).toEqual([
        [code, field, expect.stringContaining(words)],
      ]);
    }
  });

  it('does not remind a member whom release 0.1 called, and who then left', async () => {
    const event = { ...EVENT, id: 'e90', key: 90, date: '2024-09-20' };
    const end = { on: '2024-09-20', cause: 'withdrawal', brokenRules: [] };
    await service.deliver(joins(90), joins(91, { end }), isCalled(90, event), isCalled(91, event));
    await service.query(new MarkWithdrawnCalls1798000000609().sql);
    const reminders = { eveningBefore: '19:00', minutesBefore: null, channels: [] };
    await call(setSendingRules, { body: { reminders, quietHours: null, lineMonthlyCap: null } });
    await service.advanceTo('2024-09-19T19:00');

    const kindsOf = async (number) => (await inbox(number)).map(({ kind }) => kind);
    expect([await kindsOf(90), await kindsOf(91)]).toEqual([['reminder', 'call'], ['call']]);
  });
});
