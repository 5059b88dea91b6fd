import {
  acceptEvent,
  announce,
  createApiKey,
  createSignInLink,
  eraseCustomer,
  listDeliveries,
  mintMemberToken,
  readInbox,
  registerCustomers,
  uploadReadings,
  voidReadings,
} from '#contracts';
import { ROUTED_KINDS } from '#domain';
import { flatReadings, SHIZUOKA, site, TOKYO_GAS } from '#fixtures';
import { describeWith, eventually, MailServer, TestPlatform } from '#testing';
import { keepScreenshot, PHONE, seriousViolations, settled, useChromium, userOf } from '../support/chromium';
import { retailerOf } from '../support/retailer';

const REMARK = 'ご入院中とのこと、お見舞い申し上げます。';
const BONUSES = [
  { rule: 'joining', id: 'welcome', amount: '1000' },
  { rule: 'accepting', id: 'yes', amount: '3' },
  { rule: 'success', id: 'done', times: 'each', leastKwh: '0.1', amount: '20' },
];

// Contract `c7` is customer `k7`'s, who is mailed at m7@example.com. The successor is `h7`, at h7@example.com.
const [OBJECTS, IN_AUGUST, IN_JULY, REPORTED_LATE, CANCELS] = [1, 2, 3, 4, 5];
const [ENDS_WITH_HER, STAYS] = [6, 7];
const IN_GAS = [OBJECTS, IN_AUGUST, IN_JULY, REPORTED_LATE, CANCELS];
const IN_GREEN = [ENDS_WITH_HER, STAYS];

describeWith(['postgres', 'chromium'], 'notices in the console', () => {
  const smtp = new MailServer('STARTTLS');
  const platform = new TestPlatform('embedded', () => ({
    SETSUDEN_SIMULATED_TIME: '2024-07-12T09:00:00+09:00',
    ...smtp.settings,
  }));
  const { call, sendFile, copyProgram, addContracts, addMembers, change, callEvent } = retailerOf(platform);
  const open = useChromium();
  const mailsTo = (name) => smtp.to(`${name}@example.com`).map(({ subject, text }) => `${subject}\n${text}`);

  async function moveTo(time) {
    await platform.catchUp();
    await platform.advanceTo(time);
    await platform.catchUp();
  }
  async function passOn(number, effectiveOn, customerId = `h${number}`) {
    await change(number, 'succession', effectiveOn, { customerId });
    await platform.catchUp();
  }
  async function enter(customerId) {
    await platform.catchUp();
    const { secret } = await call(mintMemberToken, { body: { customerId, applicantId: 'login', seconds: 3600 } });
    return userOf(await open(`${platform.url}/me#token=${secret}`, { locale: 'ja-JP', viewport: PHONE }));
  }
  async function openInbox(customerId) {
    const member = await enter(customerId);
    await member.page.getByRole('navigation').getByRole('link', { name: 'お知らせ' }).click();
    await member.page.getByRole('heading', { name: 'お知らせ' }).waitFor();
    await settled(member.page);
    return member;
  }
  /** All that the first page of the inbox holds, folded or not, newest first. */
  async function noticesOf(customerId) {
    const { page } = await openInbox(customerId);
    const notices = await page.locator('.inbox > li').allTextContents();
    await page.close();
    return notices;
  }
  const menuShows = ({ page }, name) => page.getByRole('navigation').getByRole('link', { name, exact: true }).waitFor();

  beforeAll(async () => {
    await copyProgram(TOKYO_GAS, 'gas', { name: { ja: '夏の節電', en: 'Summer' }, mailedNotices: ROUTED_KINDS });
    await copyProgram(SHIZUOKA, 'green', {
      name: { ja: 'グリーン', en: 'Green' },
      mailedNotices: ROUTED_KINDS,
      bonuses: BONUSES,
    });
    const customers = [...IN_GAS, ...IN_GREEN].map((number) => ({
      id: `h${number}`,
      name: 'サンプル',
      kind: 'company',
      email: `h${number}@example.com`,
    }));
    await call(registerCustomers, { body: { customers } });
    await addContracts([...IN_GAS, ...IN_GREEN], { portalLevel: 'full', hasLoggedInToApp: true });
    await addMembers('gas', IN_GAS, { applicantId: 'login' });
    await addMembers('green', IN_GREEN);

    for (const [programId, unitPrice] of Object.entries({ gas: '33', green: '10' })) {
      await callEvent(programId, { id: 'e14', date: '2024-07-14', unitPrice });
      await callEvent(programId, { id: 'e24', date: '2024-07-24', unitPrice });
    }
    for (const number of IN_GREEN) {
      await call(acceptEvent, { programId: 'green', eventId: 'e14', supplyPoint: site(number) });
    }
    await call(acceptEvent, { programId: 'green', eventId: 'e24', supplyPoint: site(STAYS) });
  });

  async function sendReadings(from, through) {
    const rows = [
      ...IN_GAS.map((number) => [number, { '2024-07-14T17:00': 61, '2024-07-24T17:00': 153 }]),
      ...IN_GREEN.map((number) => [number, { '2024-07-14T17:00': 198, '2024-07-24T17:00': 195 }]),
    ].flatMap(([number, dips]) => flatReadings(site(number), from, through, 200, dips));
    await sendFile(uploadReadings, 'text/csv', 'supply_point,start,kwh', ...rows);
    await platform.catchUp();
  }

  it('tells of the joining bonus, and gives all that a statement granted and what each bonus is for', async () => {
    await moveTo('2024-07-15T09:00');
    await sendReadings('2024-06-25', '2024-07-14');
    await moveTo('2024-07-15T13:00');

    const expected = [
      /1,000ポイントを付与します。\n・参加特典: 1,000ポイント/,
      /電力量: 2 kWh\n特典: 43ポイント\n・電力量に応じた特典: 20ポイント/,
      /23ポイントを付与します。\n・参加表明の特典: 3ポイント\n・節電成功の特典: 20ポイント/,
    ].map((words) => expect.stringMatching(words));
    expect(mailsTo(`m${STAYS}`)).toEqual(expect.arrayContaining(expected));
    expect(await noticesOf(`k${STAYS}`)).toEqual(expect.arrayContaining(expected));
  });

  it('calls a successor, once, to an event that was called before, but only where the membership passes on', async () => {
    await passOn(IN_JULY, '2024-07-20');
    await passOn(ENDS_WITH_HER, '2024-07-20');
    await moveTo('2024-07-20T09:00');

    const call24 = [expect.stringContaining('【節電のお願い】2024年7月24日(水)')];
    expect([mailsTo(`h${IN_JULY}`), await noticesOf(`h${IN_JULY}`)]).toEqual([call24, call24]);
    const heir = await openInbox(`h${ENDS_WITH_HER}`);
    await heir.sees('お知らせはありません。');
    await keepScreenshot(heir.page, 'ja-phone-inbox-empty');
    expect(mailsTo(`h${ENDS_WITH_HER}`)).toEqual([]);
  });

  it('moves a result to the successor whose succession is reported late, and withdraws it from the other', async () => {
    await moveTo('2024-07-25T09:00');
    await sendReadings('2024-07-15', '2024-07-24');
    await passOn(REPORTED_LATE, '2024-07-20');

    expect(await noticesOf(`h${REPORTED_LATE}`)).toEqual([expect.stringMatching(/7月24日.*節電量は、47 kWh/s)]);
    expect(mailsTo(`m${REPORTED_LATE}`).at(-1)).toMatch(/^【取消: 結果のお知らせ】2024年7月24日/);
  });

  it('corrects a result whose readings are voided, and one that a back-dated leaving takes away', async () => {
    const body = { id: 'v1', from: '2024-07-24T00:00', until: '2024-07-25T00:00', reason: 'a faulty meter' };
    await call(voidReadings, { supplyPoint: site(STAYS), body });
    expect((await noticesOf(`k${STAYS}`))[0]).toMatch(/【取消: 結果のお知らせ】2024年7月24日.*無効または欠測/s);

    await callEvent('gas', { id: 'e26', date: '2024-07-26', target: { supplyPoints: [site(CANCELS)] } });
    await moveTo('2024-07-27T09:00');
    await sendReadings('2024-07-25', '2024-07-26');
    await change(CANCELS, 'cancellation', '2024-07-26');
    expect((await noticesOf(`k${CANCELS}`))[0]).toMatch(
      /【取消: 結果のお知らせ】2024年7月26日.*ご参加の期間に含まれない/s,
    );
  });

  it("tells a successor of 1 August an amount taken over, and the predecessor July's use", async () => {
    await passOn(IN_AUGUST, '2024-08-01');
    await moveTo('2024-09-13T13:00');

    const takenOver = [expect.stringContaining('特典6,751円を引き継ぎました')];
    const notices = await noticesOf(`h${IN_AUGUST}`);
    expect([notices, mailsTo(`h${IN_AUGUST}`)]).toEqual([takenOver, takenOver]);
    expect(notices[0]).not.toMatch(/kWh|7月/);
    expect(mailsTo(`m${IN_AUGUST}`).at(-1)).toMatch(
      /186 kWh\n特典: 6,138円\n消費税等相当額: 613円\n合計: 6,751円.*引き継がれます/s,
    );
  });

  it('shows each holder of a split month their own use alone', async () => {
    const heir = [...(await noticesOf(`h${IN_JULY}`)), ...mailsTo(`h${IN_JULY}`)].join('\n');
    expect(heir).toMatch(/ご契約期間の電力量: 47 kWh.*特典: 6,138円/s);
    expect(heir).not.toMatch(/139 kWh|186 kWh|7月14日/);

    const former = mailsTo(`m${IN_JULY}`).join('\n');
    expect(former).toContain('ご契約期間の電力量: 139 kWh');
    expect(former).not.toMatch(/47 kWh|186 kWh|6,138/);
  });

  it('says that a reward has lapsed, where the contract ended before its bill', async () => {
    expect((await noticesOf(`k${CANCELS}`))[0]).toContain('6,751円は規約にもとづき失効しました');
  });

  it('answers an objection to the member who raised it, and not to her successor', async () => {
    await moveTo('2024-09-16T09:00');
    const objector = await enter(`k${OBJECTS}`);
    await objector.page.goto(`/me/c${OBJECTS}/statements/gas/2024-07`);
    await objector.press('異議を申し立てる');
    await objector.page.getByRole('dialog').getByRole('textbox').fill('入院していました');
    await objector.press('異議を申し立てる');
    await objector.sees('異議を受け付けました');

    await passOn(OBJECTS, '2024-09-17');
    await moveTo('2024-09-18T09:00');
    const heir = await openInbox(`h${OBJECTS}`);
    const key = await call(createApiKey, { body: { name: 'front desk', roles: ['operator'] } });
    const { path } = await platform.apiWith(key.secret).call(createSignInLink, {});
    const clerk = userOf(await open(platform.url + path, { locale: 'ja-JP' }));
    await clerk.follow('締め', '異議申立');
    await clerk.choose('プログラム', 'gas');
    await clerk.act('棄却', { 参加者への回答: REMARK });
    await platform.catchUp();

    await heir.page.reload();
    await settled(heir.page);
    const takenOver = [expect.stringContaining('特典6,751円を引き継ぎました')];
    expect([await heir.page.locator('.inbox > li').allTextContents(), mailsTo(`h${OBJECTS}`)]).toEqual([
      takenOver,
      takenOver,
    ]);
    expect(mailsTo(`m${OBJECTS}`).at(-1)).toContain(REMARK);
  });

  it('lets her read that answer once the contract is hers again, and counts it as read', async () => {
    await passOn(OBJECTS, '2024-09-18', `k${OBJECTS}`);
    const member = await openInbox(`k${OBJECTS}`);
    const unread = await member.page.locator('.inbox > .unread').count();
    await menuShows(member, `お知らせ 未読${unread}件`);
    expect(await member.page.getByText(REMARK).isVisible()).toBe(false);
    expect(await member.page.getByText('引き継ぎました').count()).toBe(0);

    await member.page.getByText('2024年7月の特典へのお申し出について').click();
    await member.sees(REMARK);
    await menuShows(member, `お知らせ 未読${unread - 1}件`);
    expect(await seriousViolations(member.page)).toEqual([]);
    expect(await member.page.evaluate(() => globalThis.document.documentElement.scrollWidth)).toBe(PHONE.width);
    await keepScreenshot(member.page, 'ja-phone-inbox');
  });

  it("erases each holder with their own notices, and none of the other's", async () => {
    const addresseesAt = async (number) => {
      await platform.catchUp();
      const { items } = await call(readInbox, { contractId: `c${number}` });
      return [...new Set(items.map(({ customerId }) => customerId))];
    };
    for (const customerId of [`k${IN_AUGUST}`, `h${OBJECTS}`]) {
      await call(eraseCustomer, { customerId, body: { reason: 'asked for' } });
    }

    expect([await addresseesAt(IN_AUGUST), await addresseesAt(OBJECTS)]).toEqual([[`h${IN_AUGUST}`], [`k${OBJECTS}`]]);
    expect((await call(listDeliveries, { contractId: `c${OBJECTS}`, kind: 'objection' })).items).toHaveLength(1);
    // Messages that have been handled are deleted a moment later.
    await eventually(async () => expect(await platform.dump()).not.toMatch(/m2@example.com|h1@example.com/));
  });

  describe('on the inbox page', () => {
    const tell = (id) =>
      call(announce, { programId: 'green', body: { id, subject: `<b>ご案内 ${id}</b>`, text: '本文' } });
    let member;

    it('pages back to the first notice', async () => {
      for (let number = 1; number <= 20; number += 1) await tell(String(number));
      member = await openInbox(`k${STAYS}`);
      expect(await member.page.locator('.inbox > li').count()).toBe(20);
      await member.sees('<b>ご案内 20</b>');
      await member.press('次へ');
      await member.sees('【節電のお願い】2024年7月14日');
      await member.press('前へ');
    });

    it('leaves a notice unread, and says so, when the server fails', async () => {
      await member.page.route('**/read', (route) => route.abort());
      await member.page.getByText('ご案内 20').click();
      await member.sees('サーバーに接続できません。');
      expect(await member.page.locator('.inbox > .unread').count()).toBe(20);
      await keepScreenshot(member.page, 'ja-phone-inbox-unmarked');

      await member.page.unroute('**/read');
      await member.press('再試行');
      await member.page.locator('.inbox > li:not(.unread)').waitFor();
    });

    it('marks all as read from a stale tab, but for what has come since', async () => {
      await member.page.waitForLoadState('networkidle');
      await tell('21');
      await platform.catchUp();
      await member.press('すべて既読にする');
      await menuShows(member, 'お知らせ 未読1件');
      await member.sees('ご案内 21');
      expect(await member.page.locator('.inbox > .unread').allTextContents()).toEqual([
        expect.stringContaining('ご案内 21'),
      ]);
    });

    it('shows that it is loading, then that it has failed, and recovers', async () => {
      const held = [];
      await member.page.route('**/inbox?*', (route) => held.push(route));
      await member.page.reload();
      await member.page.getByRole('heading', { name: 'お知らせ' }).waitFor();
      await member.page.getByRole('status', { name: '読み込み中' }).waitFor();

      await member.page.route('**/inbox?*', (route) => route.fulfill({ status: 500 }));
      await Promise.all(held.map((route) => route.fulfill({ status: 500 })));
      await member.sees('問題が発生しました。');
      expect(await member.page.getByText('お知らせはありません。').count()).toBe(0);

      await member.page.unroute('**/inbox?*');
      await member.press('再試行');
      await member.sees('ご案内 21');
    });
  });
});
