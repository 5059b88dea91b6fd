import { readFileSync } from 'node:fs';
import pg from 'pg';
import {
  apply,
  createApiKey,
  decideAdjustment,
  getApplication,
  getCaller,
  getEvent,
  getLedger,
  listCalls,
  listDeadLetters,
  makePayoutBatch,
  proposeAdjustment,
  publishProgram,
  registerBankAccounts,
  setRemitter,
  uploadReadings,
} from '#contracts';
import { flatReadings, OWN_PROGRAM } from '#fixtures';
import { describeWith, eventually, runSql, TestPlatform } from '#testing';
import { keepScreenshot, seriousViolations, settled, useChromium, userOf } from '../support/chromium';
import { retailerOf } from '../support/retailer';

const programId = 'tokyo-gas-2024';
const ACCOUNT = { bankCode: '9998', branchCode: '001', accountType: 'ordinary', accountNumber: '1' };

describeWith(['postgres', 'chromium'], "the console's back office", () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00' }));
  const { call, sendFile, addContracts, addMembers, callEvent } = retailerOf(platform);
  const open = useChromium();
  let admin;

  async function signIn(key, path = '/') {
    const user = userOf(await open(platform.url + path));
    await user.fill('API key', key);
    await user.press('Sign in with the key');
    return user;
  }

  beforeAll(async () => {
    await addContracts(
      Array.from({ length: 45 }, (_, index) => index + 10),
      { portalLevel: 'full' },
    );
    await addMembers(programId, [10]);
  });

  it('refuses a wrong key, and signs in with the right one on the page that was asked for', async () => {
    admin = await signIn('wrong', '/staff/sites');
    await admin.sees('unknown, expired or revoked');
    expect(await seriousViolations(admin.page)).toEqual([]);
    await keepScreenshot(admin.page, 'en-desktop-sign-in');

    await admin.fill('API key', platform.adminKey);
    await admin.press('Sign in with the key');
    await admin.page.getByRole('heading', { name: 'Sites' }).waitFor();
    expect(
      await admin.page.evaluate(() => JSON.stringify([localStorage, sessionStorage, globalThis.document.cookie])),
    ).toBe('[{},{},""]');
  });

  it('pages through the sites, and starts again for a search', async () => {
    const shown = () => settled(admin.page).then(() => admin.page.locator('tbody a').allInnerTexts());
    expect(await shown()).toHaveLength(20);
    await admin.press('Next');
    await admin.sees('k30');
    await admin.press('Next');
    await eventually(async () => expect(await shown()).toEqual(['k50', 'k51', 'k52', 'k53', 'k54']));

    await admin.fill('Supply point, customer number or name', '03-0000-0000-0000-0000-0012');
    await admin.press('Search');
    await admin.sees('k12');
    expect(await shown()).toEqual(['k12']);
  });

  it('amends and cancels an event, and keeps what was typed when it is refused', async () => {
    await callEvent(programId);
    await admin.page.goto(`/staff/events/${programId}/e1`);
    await admin.press('Amend');
    await admin.fill('Price', '20');
    await admin.fill('Reason', 'The spot price has moved.');
    await admin.sees('which never falls');

    await admin.fill('Price', '40');
    await admin.press('Amend');
    await admin.page.getByRole('dialog').waitFor({ state: 'detached' });
    await admin.sees('Price ¥33/kWh → ¥40/kWh');
    await admin.act('Cancel the event', { Reason: 'The heat has broken.' });
    expect(await call(getEvent, { programId, eventId: 'e1' })).toMatchObject({ status: 'cancelled', unitPrice: '40' });
  });

  it('calls an event anew at the time of a cancelled one', async () => {
    for (const eventId of ['2024-07-24-1700', '2024-07-24-1700-2']) {
      await admin.page.goto(`/staff/events/new?program=${programId}`);
      await admin.fill('Price (yen per kWh)', '33');
      await admin.press('Preview');
      await admin.act('Call the event');
      await admin.page.waitForURL(`**/${eventId}`);
      expect(await call(getEvent, { programId, eventId })).toMatchObject({ status: 'called' });
      await admin.act('Cancel the event', { Reason: 'The forecast has changed.' });
    }
  });

  it('accepts an application against a rule that holds in principle', async () => {
    await addContracts([60], { portalLevel: 'full', hasArrears: true });
    const form = { id: 'a1', contractId: 'c60', acceptsTerms: true, applicantId: 'k60', emails: ['k60@example.com'] };
    await call(apply, { programId, body: { ...form, needsReview: true } });

    await admin.page.goto('/');
    await admin.follow('c60');
    await admin.sees('Arrears');
    await admin.act('Accept', { Reason: 'Paid this morning.' });
    expect(await call(getApplication, { programId, applicationId: 'a1' })).toMatchObject({
      status: 'accepted',
      startsOn: '2024-07-24',
    });
  });

  it("approves another's payout, downloads its file and records the bank's answer", async () => {
    const maker = platform.apiWith((await call(createApiKey, { body: { name: 'maker', roles: ['operator'] } })).secret);
    const credit = {
      kind: 'credit',
      id: 'x',
      contractId: 'c10',
      period: '2024-06',
      amount: '1200',
      isByTransfer: true,
    };
    await call(setRemitter, { body: { ...ACCOUNT, clientCode: '1', name: 'セツデン' } });
    await call(registerBankAccounts, {
      body: { accounts: [{ ...ACCOUNT, customerId: 'k10', holderName: 'サンプル' }] },
    });
    await maker.call(proposeAdjustment, { programId, body: { ...credit, reason: 'Owed from June.' } });
    await call(decideAdjustment, { programId, adjustmentId: 'x', body: { status: 'approved' } });

    await admin.follow('Payments', 'Payouts');
    await admin.act('Make a batch', { Name: 'mine', 'Transfer on': '2024-07-31' });
    await admin.press('Approve');
    await admin.press('Approve');
    await admin.sees('You may not do this');
    await admin.press('Back');
    await admin.act('Cancel the batch', { Reason: 'Someone else must make it.' });

    await maker.call(makePayoutBatch, { body: { id: '7月/末', transferOn: '2024-07-23' } });
    await admin.follow('Payments', 'Payouts');
    await admin.follow('7月/末');
    await admin.act('Approve');
    const [download] = await Promise.all([admin.page.waitForEvent('download'), admin.act('Download the file')]);
    const records = readFileSync(await download.path(), 'latin1').split('\r\n');
    expect(records.map((record) => record.slice(0, 1)).join('')).toBe('1289');
    expect(records[2]).toMatch(/^8000001000000001200/);

    await admin.act('Record as paid');
    expect((await call(getLedger, { contractId: 'c10' })).totals[programId].paidOut).toBe('1200');
  });

  it('shows a dead letter on the first page, and discards it', async () => {
    await runSql(
      platform.databaseUrl,
      `INSERT INTO bus.dead_letters (service, topic, "offset", delivery, error, holds_closes)
       VALUES ('meter-ingestion', 'readings', 7, '{"body": "<b>not JSON</b>"}', 'It cannot be read', true)`,
    );
    await admin.follow('Today');
    await admin.follow('Holds closes');
    await admin.page.getByText('Its body').click();
    await admin.sees('<b>not JSON</b>');
    await keepScreenshot(admin.page, 'en-desktop-dead-letter');
    await admin.act('Discard', { Reason: 'Sent again.' });
    expect((await call(listDeadLetters, {})).items).toMatchObject([{ status: 'discarded' }]);
  });

  it('makes a key, whose session ends when it is revoked, and has both on the audit trail', async () => {
    await admin.follow('Platform', 'Keys');
    await admin.press('Make a key');
    await admin.fill('Name', 'call centre');
    await admin.page.getByLabel('Support').check();
    await admin.press('Make a key');
    const secret = await admin.page.locator('.secret').innerText();
    expect(await platform.apiWith(secret).call(getCaller, {})).toMatchObject({ roles: ['support'] });

    // It is shown only once, so a change of language must not lose it.
    await admin.press('日本語');
    await admin.page.getByRole('heading', { name: /キー/, level: 1 }).waitFor();
    await admin.press('English');
    expect(await admin.page.locator('.secret').innerText()).toBe(secret);

    const support = await signIn(secret);
    await support.card('Coming events');
    expect(await support.page.getByRole('navigation').getByRole('link').allInnerTexts()).toEqual([
      'Today',
      'Events',
      'Sites',
      'Applications',
      'Notices',
      'Closes',
      'Adjustments',
      'Programs',
      'Guide',
    ]);
    expect(await support.page.getByRole('link', { name: 'Call an event' }).count()).toBe(0);

    await admin.page
      .getByRole('row', { name: /call centre/ })
      .getByRole('button', { name: 'Revoke' })
      .click();
    await admin.press('Revoke');
    await admin.sees('Revoked');
    await support.follow('Sites');
    await support.sees('Sign in with the key');

    await admin.follow('Platform', 'Audit trail');
    await admin.fill('Operation', 'revokeApiKey');
    await admin.press('Filter');
    await eventually(async () =>
      expect(await admin.page.locator('tbody tr').allInnerTexts()).toEqual([
        expect.stringMatching(/admin key.*revokeApiKey.*Done/s),
      ]),
    );
  });

  it('calls an event with a control group, and shows its effect beside what the baselines counted', async () => {
    const numbers = Array.from({ length: 44 }, (_, index) => index + 11);
    const events = { ...OWN_PROGRAM.events, needsAcceptance: false, controlGroup: { mostPercent: 50 } };
    await call(publishProgram, { programId: OWN_PROGRAM.id, body: { ...OWN_PROGRAM, events, bonuses: [] } });
    await addMembers(OWN_PROGRAM.id, numbers);
    await admin.page.goto(`/staff/events/new?program=${OWN_PROGRAM.id}`);
    await admin.fill('Price (points per kWh)', '10');
    await admin.fill('Control group (%)', '40');
    await admin.press('Preview');
    await admin.sees('Holds back');
    await admin.act('Call the event');

    // A mild day takes about 1 kWh off everyone, and the call 0.5 more.
    const calls = (await call(listCalls, { programId: OWN_PROGRAM.id, eventId: '2024-07-24-1700' })).items;
    const called = calls.filter(({ isHeldBack }) => !isHeldBack).length;
    const rows = calls.flatMap(({ supplyPoint, isHeldBack }, index) =>
      flatReadings(supplyPoint, '2024-07-08', '2024-07-24', '2', {
        '2024-07-24T17:00': (isHeldBack ? 1 : 0.5) + (index % 3) / 4,
      }),
    );
    await sendFile(uploadReadings, 'text/csv', 'supply_point,start,kwh', ...rows);
    await platform.advanceTo('2024-07-25T09:00');
    await admin.page.reload();

    const text = await admin.card('Against the control group');
    const [low, high, counted] = /95% interval: ([\d.]+) to ([\d.]+) kWh Counted by the baselines ([\d.]+)/
      .exec(text)
      .slice(1)
      .map(Number);
    expect([low, called / 2, high, counted]).toEqual([low, called / 2, high, counted].toSorted((a, b) => a - b));
    expect(text).toContain(`${called} sites called, ${44 - called} held back`);
    expect(await seriousViolations(admin.page)).toEqual([]);
    await keepScreenshot(admin.page, 'en-desktop-control-group');
  });

  it('tells two people in Japanese what a dead letter is about, who was first, and what came of a replay', async () => {
    const sql = (text) => runSql(platform.databaseUrl, text);
    async function operator(name) {
      const { secret } = await call(createApiKey, { body: { name, roles: ['operator'] } });
      const user = await signIn(secret, '/staff/dead-letters');
      await user.page.getByRole('heading', { name: 'Dead letters' }).waitFor();
      await user.press('日本語');
      return user;
    }
    async function callInVain(event) {
      await sql(`ALTER TABLE baseline.call_blocks ADD CONSTRAINT broken CHECK (records !~ '"c10"') NOT VALID`);
      await callEvent(programId, event);
      await platform.catchUp();
    }
    await callInVain({ id: 'e2', date: '2024-07-30' });
    const [sato, suzuki] = [await operator('佐藤'), await operator('鈴木')];
    await sato.sees('2024年7月30日');
    expect(await sato.page.locator('tbody').innerText()).toMatch(
      /東京ガス 節電プログラム\s+2024年7月30日\s+締めを保留/,
    );

    await suzuki.press('再処理');
    await sato.act('再処理', { '理由（任意）': '設定を直したため' });
    await sato.sees('再処理は再び失敗し、未対応に戻りました');
    await sato.sees('設定を直したため');
    await suzuki.press('再処理');
    await suzuki.sees('先に「佐藤」が対応し');
    await keepScreenshot(suzuki.page, 'ja-desktop-dead-letter-second');
    await keepScreenshot(sato.page, 'ja-desktop-dead-letter-failed-again');
    expect(await seriousViolations(sato.page)).toEqual([]);
    await suzuki.press('戻る');
    await suzuki.sees('再処理に失敗');

    await sql('ALTER TABLE baseline.call_blocks DROP CONSTRAINT broken');
    const blocker = new pg.Client(platform.databaseUrl);
    await blocker.connect();
    await blocker.query('BEGIN; LOCK baseline.call_blocks');
    await suzuki.act('再処理');
    await suzuki.sees('再処理を受け付けました。まだ処理されていません');
    await blocker.end();
    await suzuki.sees('再処理が完了しました');

    await callInVain({ id: 'e3', date: '2024-07-31' });
    await sql('ALTER TABLE baseline.call_blocks DROP CONSTRAINT broken');
    await Promise.all([sato.sees('2024年7月31日'), suzuki.sees('2024年7月31日')]);
    await sato.press('破棄');
    await sato.fill('理由', '不要');
    await suzuki.act('破棄', { 理由: '要請を出し直すため' });
    await sato.press('破棄');
    await sato.sees('先に「鈴木」が対応し、破棄済み');
    await sato.press('戻る');
    await sato.choose('状態', 'discarded');
    await sato.sees('要請を出し直すため');
    expect(await sato.page.locator('tbody tr').last().innerText()).toMatch(/2024年7月31日.*破棄.*鈴木/s);
    await keepScreenshot(sato.page, 'ja-desktop-dead-letter-discarded');
  });

  it('changes its language for good, and signs out', async () => {
    await admin.press('日本語');
    await admin.page.reload();
    await admin.press('サインアウト');
    await admin.sees('キーでサインイン');
    expect(await admin.page.locator('html').getAttribute('lang')).toBe('ja');
  });
});
