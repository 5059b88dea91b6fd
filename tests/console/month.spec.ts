import {
  createApiKey,
  createSignInLink,
  getAddresses,
  getEvent,
  getLedger,
  listSettlementEvents,
  mintMemberToken,
  registerCustomers,
} from '#contracts';
import { readingsOf, site } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, eventually, Scratch, TestPlatform } from '#testing';
import { keepScreenshot, PHONE, seriousViolations, useChromium, userOf } from '../support/chromium';
import { retailerOf } from '../support/retailer';

const programId = 'summer';

describeWith(['postgres', 'chromium'], 'a month in the console', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T15:00:00+09:00' }));
  const { call, copyProgram, addContracts, addMembers, member: membership } = retailerOf(platform);
  const scratch = new Scratch();
  const open = useChromium();
  let operator, member;

  async function moveTo(time) {
    await platform.advanceTo(time);
    await platform.catchUp();
    await Promise.all([operator.page.reload(), member.page.reload()]);
  }

  async function checkFile(content) {
    await operator.page.goto('/staff/readings');
    await operator.page.getByLabel('File', { exact: true }).setInputFiles(scratch.file('july.csv', content));
    await operator.press('Check the file');
  }

  beforeAll(async () => {
    // Tokyo Gas's terms, but that a member has to accept.
    const { events } = findShippedProgram('tokyo-gas-2024');
    await copyProgram('tokyo-gas-2024', programId, {
      name: { ja: '夏の節電', en: 'Summer' },
      events: { ...events, needsAcceptance: true },
    });
    await call(registerCustomers, { body: { customers: [{ id: 'k1', name: 'サンプル 商店', kind: 'company' }] } });
    await addContracts([1, 2], { portalLevel: 'full' });
    await addMembers(programId, [1, 2], { applicantId: 'login' });

    const key = await call(createApiKey, { body: { name: 'front desk', roles: ['operator'] } });
    const { path } = await platform.apiWith(key.secret).call(createSignInLink, {});
    const token = await call(mintMemberToken, { body: { customerId: 'k1', applicantId: 'login', seconds: 3600 } });
    operator = userOf(await open(platform.url + path));
    member = userOf(await open(`${platform.url}/me#token=${token.secret}`, { locale: 'ja-JP', viewport: PHONE }));
  });

  it('begins with nothing to show', async () => {
    expect(await operator.card('Coming events')).toContain('None is called.');
    await member.sees('いまのところ予定はありません');
    await member.follow('結果');
    await member.sees('まだ結果はありません');
    await member.follow('明細');
    await member.sees('まだ明細はありません');

    const empty = {
      Events: 'No event has been called',
      Applications: 'There is no such application',
      Readings: 'Nothing has been uploaded',
      Closes: 'No period has had an event',
      Objections: 'There is no such objection',
      Payments: 'No batch has been made',
      Platform: 'There is no such message',
    };
    for (const [entry, text] of Object.entries(empty)) {
      await operator.follow(entry);
      await operator.sees(text);
    }
    expect(await operator.page.getByRole('link', { name: /Keys|Audit trail/ }).count()).toBe(0);
  });

  it('previews an event with its broken rules and its cost, and calls it', async () => {
    await operator.follow('Events');
    await operator.choose('Program', programId);
    await operator.follow('Call an event');
    await operator.choose('Until', '17:30');
    await operator.fill('Price (yen per kWh)', '３３');
    await operator.press('Preview');
    await operator.sees('it cannot be called as it is');

    await operator.choose('Until', '18:00');
    await operator.press('Preview');
    await operator.fill('Assumed kWh for each site and hour', '2.5');
    await operator.press('Estimate');
    await operator.sees('¥165');
    expect(await operator.card('Preview')).toMatch(
      /Calls 2 sites .* Expected 5 kWh .* notice was due by 14:00 on 2024-07-23/,
    );
    await keepScreenshot(operator.page, 'en-desktop-preview');

    await operator.press('Call the event');
    expect(await seriousViolations(operator.page)).toEqual([]);
    await keepScreenshot(operator.page, 'en-desktop-confirmation');
    await operator.press('Back');
    await operator.act('Call the event', { 'Why the rules are set aside': 'The advisory came late.' });

    await operator.page.getByRole('heading', { name: 'Wed 24 Jul 2024 17:00–18:00' }).waitFor();
    expect(await operator.card('The event')).toContain('23 Jul 2024, 15:00 · front desk');
    expect(await call(getEvent, { programId, eventId: '2024-07-24-1700' })).toMatchObject({
      unitPrice: '33',
      calledSites: 2,
    });
  });

  it('lets the member accept on a phone, which the operator sees', async () => {
    await member.page.goto('/me');
    await member.sees('17:00〜18:00');
    await member.press('参加する');
    await member.sees('参加を受け付けました');

    await operator.page.locator('.share', { hasText: /Accepted1 \/ 2/ }).waitFor();
    // Each count is asked of its own service, in its own time.
    await eventually(async () => expect(await operator.card('Progress')).toContain('Notices in inboxes 2 / 2'));
  });

  it('shows the readings as missing until they are uploaded, after a dry run', async () => {
    await moveTo('2024-07-25T09:00');
    await operator.follow('Today');
    expect(await operator.card('Missing data')).toContain('1 / 2 sites');

    await checkFile(readingsOf(site(1)).replace('7.25', 'seven'));
    await operator.sees('It has bad rows');
    expect(await operator.card('Upload a file')).toMatch(/line \d+.*"seven"/);
    expect(await operator.page.getByRole('button', { name: 'Upload', exact: true }).isDisabled()).toBe(true);
    await keepScreenshot(operator.page, 'en-desktop-dry-run');

    await checkFile(readingsOf(site(1)));
    await operator.sees('Nothing is stored yet');
    expect(await operator.card('Receipts')).toContain('Nothing has been uploaded');
    await operator.press('Upload');
    await operator.page.getByText('Applied', { exact: true }).waitFor();
    expect(await operator.card('What it did')).toContain('New readings 720');
  });

  it('finds the site by its name, and explains its result down to the yen', async () => {
    await platform.catchUp();
    await operator.follow('Sites');
    await operator.fill('Supply point, customer number or name', 'さんぷる商店');
    await operator.press('Search');
    await operator.follow('サンプル 商店');
    await operator.follow('Wed 24 Jul 2024');

    await operator.sees(
      'From 17:00 to 18:00 on 24 Jul you used 20.75 kWh against your baseline of 26.2 kWh, so 5 kWh counts as saved after rounding.',
    );
    expect(await operator.page.locator('.calendar .kept time').allInnerTexts()).toEqual(['17', '18', '22', '23']);
    expect(await operator.card('The same-day adjustment')).toContain('Mean difference 0.6 kWh');
    expect(await operator.card('From kWh to the reward')).toMatch(
      /5\.45 kWh → 5 kWh Reward: 5 kWh × ¥33 .* ¥165 .* ¥16\.5 → ¥16$/,
    );
    expect(await operator.page.locator('.recharts-area-area').count()).toBe(2);

    await member.follow('結果');
    await member.follow('2024年7月24日');
    await member.sees(
      '基準 26.2 kWh に対してご使用量が 20.75 kWh でしたので、端数を処理した 5 kWh が節電量になります。',
    );
  });

  it('shows what a correction changed, and the event in sum', async () => {
    await checkFile(`supply_point,start,kwh\n${site(1)},2024-07-24T17:00,5.25`);
    await operator.press('Upload');
    await operator.sees('What it did');
    await platform.catchUp();

    await operator.page.goto(`/staff/results/${programId}/2024-07-24-1700/${site(1)}`);
    expect(await operator.card('What a correction changed')).toContain(
      'Use in 17:00–17:30 7.25 kWh 5.25 kWh Counted for this event 5 kWh 7 kWh',
    );
    await operator.follow('Summer');
    expect(await operator.card('Combined baseline and actual use')).toContain(
      'Measured 1 site Baseline 26.2 kWh Actual use 18.75 kWh Counted 7 kWh',
    );
  });

  it('previews and closes the month', async () => {
    await moveTo('2024-08-01T09:00');
    await operator.follow('Today');
    await operator.follow('July 2024');
    expect(await operator.card('By the newest measurements')).toContain('Rewarded 7 kWh Rewards ¥231 Tax on top ¥23');

    await operator.act('Close the period');
    await operator.sees('Closed. The close posted 1 credit, ¥231 before tax.');
    expect((await call(listSettlementEvents, {})).items).toMatchObject([
      { data: { contractId: 'c1', amount: '231', tax: '23' } },
    ]);
  });

  it("takes the member's objection, and the operator's answer", async () => {
    await member.page.goto('/me/c1/statements');
    await member.follow('2024年7月');
    await member.sees('254 円');
    await member.act('異議を申し立てる', { どこが違うと思われますか: 'もっと節電しました。' });
    await member.sees('異議を受け付けました');
    expect((await call(getLedger, { contractId: 'c1' })).credits[0].isHeld).toBe(true);

    await operator.follow('Closes', 'Objections');
    await operator.sees('もっと節電しました。');
    await operator.act('Reject', { 'Your answer': 'The readings are right.' });
    await operator.sees('There is no such objection');
    expect((await call(getLedger, { contractId: 'c1' })).credits[0].isHeld).toBe(false);
  });

  it('lets the member change their address, and leave', async () => {
    await member.follow('設定');
    await member.act('送付先を変更', { 'メールアドレス 1': 'new@example.com' });
    await member.sees('2024年8月7日から');
    expect((await call(getAddresses, { programId, contractId: 'c1', applicantId: 'login' })).coming).toMatchObject([
      { emails: ['new@example.com'] },
    ]);

    await member.act('退会する');
    expect(await membership(programId, 1)).toMatchObject({ end: { on: '2024-08-01', cause: 'withdrawal' } });
  });

  it("tells a member whose token has ended to come in again, and shows nothing of another's contract", async () => {
    await member.page.goto('/me/c2/results');
    await member.page.waitForURL('/me/c1');
    await member.page.goto('/me#token=spent');
    await member.sees('有効期限が切れました');
  });
});
