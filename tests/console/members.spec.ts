import {
  apply,
  changeProgram,
  createApiKey,
  createSignInLink,
  findContracts,
  getAddresses,
  getApplication,
  mintMemberToken,
  registerCustomers,
} from '#contracts';
import { MARUBENI, SHIZUOKA, site, TOKYO_GAS } from '#fixtures';
import { describeWith, eventually, runSql, TestPlatform } from '#testing';
import { keepScreenshot, PHONE, seriousViolations, settled, useChromium, userOf } from '../support/chromium';
import { englishOn } from '../support/english';
import { retailerOf } from '../support/retailer';

const HOUSEHOLD = { voltage: 'low', portalLevel: 'full', isLinkedToPortal: true, hasLoggedInToApp: true };
const NAMES = {
  k1: '株式会社髙橋製作所',
  k2: '㈲山﨑商店',
  k3: '渡邊 一郎',
  k4: '斉藤 花子',
  k5: '継続工業',
};

describeWith(['postgres', 'chromium'], 'joining and leaving, in Japanese', () => {
  // A Monday.
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-01T09:00:00+09:00' }));
  const { call, addContracts, addMembers, change, member: membership, inbox } = retailerOf(platform);
  const open = useChromium();
  let sato, suzuki, member;

  async function signIn(name, role) {
    const { secret } = await call(createApiKey, { body: { name, roles: [role] } });
    const { path } = await platform.apiWith(secret).call(createSignInLink, {});
    const user = userOf(await open(platform.url + path, { locale: 'ja-JP' }));
    await settled(user.page);
    return user;
  }
  async function visit({ page }, path) {
    await page.goto(path);
    await settled(page);
  }
  /** On a phone, in a tab of its own unless one is given. */
  async function openSettings(customerId, contractId, applicantId?, user?) {
    const { secret } = await call(mintMemberToken, { body: { customerId, applicantId, seconds: 3600 } });
    const url = `${platform.url}/me/${contractId}/settings#token=${secret}`;
    await user?.page.goto('about:blank');
    await user?.page.goto(url);
    const opened = user ?? userOf(await open(url, { locale: 'ja-JP', viewport: PHONE }));
    await opened.page.getByRole('heading', { name: '設定' }).waitFor();
    await settled(opened.page);
    return opened;
  }
  const applyFor = (programId, number, fields?) =>
    call(apply, {
      programId,
      body: {
        id: `a${number}`,
        contractId: `c${number}`,
        acceptsTerms: true,
        applicantId: 'login',
        emails: [`m${number}@example.com`],
        ...fields,
      },
    });
  const statusOf = async (number) =>
    (await call(getApplication, { programId: TOKYO_GAS, applicationId: `a${number}` })).status;

  const rowOf = ({ page }, name) => page.getByRole('row', { name });
  const pressIn = (user, name, button) => rowOf(user, name).getByRole('button', { name: button, exact: true }).click();
  const dialogOf = ({ page }) => page.getByRole('dialog');
  const shows = (place, text) =>
    eventually(async () => expect((await place.innerText()).replace(/\s+/g, ' ')).toMatch(text));
  async function confirm(user, button, reason) {
    await user.fill('理由', reason);
    await user.press(button);
  }
  const closed = (user) => dialogOf(user).waitFor({ state: 'detached' });
  async function lookOver({ page }, name) {
    expect([await englishOn(page), await seriousViolations(page)]).toEqual([[], []]);
    await keepScreenshot(page, `ja-members-${name}`);
  }
  const fail = ({ page }, pattern) => page.route(pattern, (route) => route.fulfill({ status: 500, body: '' }));

  beforeAll(async () => {
    const customers = Object.entries(NAMES).map(([id, name]) => ({ id, name, kind: 'company' }));
    await call(registerCustomers, { body: { customers } });
    await addContracts([1, 2], { portalLevel: 'full' });
    await addContracts([3], { portalLevel: 'basic' });
    await addContracts([4], { portalLevel: 'full', supplyPoint: `04${site(4).slice(2)}` });
    for (const number of [1, 2, 3, 4]) await applyFor(TOKYO_GAS, number, { needsReview: true });
    await platform.advanceTo('2024-07-12T09:00');
    [sato, suzuki] = [await signIn('佐藤', 'operator'), await signIn('鈴木', 'operator')];
  });

  describe('applications', () => {
    const list = `/staff/applications?program=${TOKYO_GAS}`;

    it('show the name, the supply point and the conditions in words, but no name to an auditor', async () => {
      await sato.follow(NAMES.k1);
      await shows(rowOf(sato, NAMES.k4), /04.0000.*供給エリアが中部（04）のため対象外です。対象は東京（03）です/);
      await lookOver(sato, 'applications');

      const auditor = await signIn('監査', 'auditor');
      await visit(auditor, list);
      await shows(auditor.page.getByRole('main'), /c4/);
      expect(await auditor.page.getByRole('main').innerText()).not.toMatch(/斉藤|許可されていません/);
      await auditor.page.close();
    });

    it("are not accepted on a stale list over a colleague's refusal", async () => {
      await visit(suzuki, list);
      await pressIn(sato, NAMES.k1, '却下');
      await confirm(sato, '却下', '重複した申込のため');
      await closed(sato);

      await pressIn(suzuki, NAMES.k1, '承認');
      await confirm(suzuki, '承認', '問題なし');
      await shows(dialogOf(suzuki), /実行していません.*2024-07-12 09:00 に「佐藤」が却下しています/);
      await lookOver(suzuki, 'already-refused');
      await suzuki.press('最新の内容を表示');
      await closed(suzuki);
      expect(await statusOf(1)).toBe('refused');

      await suzuki.choose('状態', 'refused');
      await shows(rowOf(suzuki, NAMES.k1), /当社の判断.*佐藤 2024年7月12日 09:00 重複した申込のため/);
      await lookOver(suzuki, 'refused');
      await pressIn(suzuki, NAMES.k1, '却下を取り消して承認');
      await shows(dialogOf(suzuki), /「佐藤」による却下を取り消します/);
    });

    it('show a late start before it is confirmed, carry their conditions, and refuse a second clerk', async () => {
      await visit(suzuki, list);
      await pressIn(sato, NAMES.k2, '承認');
      await shows(dialogOf(sato), /参加開始日 2024年7月3日\(水\).*すべて満たしています.*すでに過ぎています/);
      await change(2, 'facts', '2024-07-12', { hasArrears: true });
      await confirm(sato, '承認', '入金予定を確認');
      await shows(dialogOf(sato), /満たしていない条件が増えました：.*未払い/);
      expect(await statusOf(2)).toBe('pending');

      await sato.press('最新の内容を表示');
      await shows(dialogOf(sato), /今後も免除されます.*料金の未払い/);
      await lookOver(sato, 'late-acceptance');
      await sato.press('承認');
      await closed(sato);
      expect(await membership(TOKYO_GAS, 2)).toMatchObject({ startsOn: '2024-07-03', waivedRules: ['no-arrears'] });
      expect((await inbox(2))[0].text).toMatch(
        /2024年7月12日\(金\)からご参加いただけます。\n.*7月3日\(水\)にさかのぼります/,
      );

      await pressIn(suzuki, NAMES.k2, '承認');
      await confirm(suzuki, '承認', '問題なし');
      await shows(dialogOf(suzuki), /「佐藤」が承認しています/);
    });

    it('can be accepted once a condition that must hold has come to', async () => {
      await shows(rowOf(sato, NAMES.k3), /正会員ではありません 却下$/);
      await change(3, 'facts', '2024-07-11', { portalLevel: 'full' });
      await visit(sato, list);
      await pressIn(sato, NAMES.k3, '承認');
      await shows(dialogOf(sato), /参加開始日 2024年7月17日\(水\) 条件 すべて満たしています 理由/);
      await confirm(sato, '承認', '正会員になったため');
      await closed(sato);
      expect(await membership(TOKYO_GAS, 3)).toMatchObject({ startsOn: '2024-07-17', end: null, waivedRules: [] });
    });
  });

  describe("a carried-over member's request to leave", () => {
    it('is said to wait, before she confirms and after a reload', async () => {
      await addContracts([5], { earlierParticipationOn: '2023-07-01' });
      await call(changeProgram, { programId: MARUBENI, body: { action: 'enroll-automatically', reason: '開始' } });
      await platform.catchUp();
      member = await openSettings('k5', 'c5');
      await member.press('退会する');
      await shows(dialogOf(member), /受領を確認し、お知らせした日に退会となります。それまでは参加が続きます/);
      await member.press('退会する');
      await member.sees('退会のお申し出は確認待ちです');

      await member.page.reload();
      await shows(member.page.getByRole('main'), /参加中.*確認待ちです 2024年7月12日に受け付けました/);
      await lookOver(member, 'waiting');
    });

    it('is counted on Today, and listed once the server answers', async () => {
      await visit(sato, '/');
      await shows(sato.page.getByRole('region', { name: '確認待ちの辞退の申し出' }), /申し出 1 継続工業/);
      await fail(suzuki, '/v1/declinings*');
      await visit(suzuki, '/staff/declinings');
      await suzuki.sees('問題が発生しました');
      await suzuki.page.unrouteAll();
      await suzuki.press('再試行');
      await shows(rowOf(suzuki, NAMES.k5), /丸紅.*2024年7月12日/);
      await lookOver(suzuki, 'declinings');
    });

    it('is confirmed by one of two clerks, and she is then told, and promised no more calls', async () => {
      await sato.follow(NAMES.k5);
      await sato.act('受領を確認', { 理由: '届出を受領' });
      await sato.sees('確認待ちの申し出はありません');
      await suzuki.press('受領を確認');
      await confirm(suzuki, '受領を確認', '届出を受領');
      await shows(dialogOf(suzuki), /「佐藤」が受領を確認しています/);
      await lookOver(suzuki, 'already-confirmed');

      expect((await inbox(5)).map(({ kind }) => kind)).toEqual(['withdrawal']);
      await member.page.reload();
      await shows(
        member.page.getByRole('main'),
        /参加は終了しました。今後、お願いをお送りすることはありません。 プログラムの内容を読む$/,
      );
    });
  });

  describe('leaving Shizuoka for one site', () => {
    it('cannot be confirmed before its consequences are known', async () => {
      await addContracts([10, 11], { ...HOUSEHOLD, customerId: 'k10', billingNumber: 'B1' });
      await applyFor(SHIZUOKA, 10);
      await openSettings('k10', 'c10', undefined, member);
      await fail(member, '**/withdrawal');
      await member.press('退会する');
      await member.sees('問題が発生しました');
      expect(await dialogOf(member).getByRole('button', { name: '退会する' }).isDisabled()).toBe(true);
      await member.page.unrouteAll();
      await member.press('再試行');
      await shows(
        dialogOf(member),
        /本日（2024年7月12日）付け.*あわせて退会となります。 03.*0011 まだ付与されていないポイントは失効/,
      );
    });

    it('ends no site that was not shown, and tells each that it ends', async () => {
      await addContracts([12], { ...HOUSEHOLD, customerId: 'k10', billingNumber: 'B2' });
      await change(12, 'merged-billing', '2024-07-12', { billingNumber: 'B1', hasConsent: true });
      await member.press('退会する');
      await shows(dialogOf(member), /あわせて退会となるご使用場所が変わりました/);
      await lookOver(member, 'leaving-changed');
      expect((await membership(SHIZUOKA, 10)).status).toBe('active');

      await member.press('最新の内容を表示');
      await shows(
        dialogOf(member),
        /0011 03.*0012 まだ付与.*ご使用場所の分も失効します。 電気のご契約はそのままです。 戻る 退会する/,
      );
      await lookOver(member, 'leaving');
      await member.press('退会する');
      await member.sees('参加は終了しました');
      for (const number of [11, 12]) {
        expect(await inbox(number)).toMatchObject([
          { text: expect.stringContaining('あわせて参加となります') },
          { text: expect.stringMatching(/あわせて終了します。\n.*失効します/) },
        ]);
      }
    });
  });

  describe('addresses', () => {
    const stored = async () =>
      (await call(getAddresses, { programId: TOKYO_GAS, contractId: 'c20', applicantId: 'login' })).coming;
    async function enter(user, ...emails) {
      for (const [index, email] of emails.entries()) await user.fill(`メールアドレス ${index + 1}`, email);
      await user.press('送付先を変更');
    }
    const faults = () =>
      member.page
        .locator('.field')
        .evaluateAll((fields) => fields.map((each) => each.querySelector('.faults')?.textContent ?? ''));

    it('are explained, with no Retry, to a token that names no login', async () => {
      await addContracts([20], HOUSEHOLD);
      await addMembers(TOKYO_GAS, [20], { applicantId: 'login' });
      await openSettings('k20', 'c20', undefined, member);
      await member.sees('ご本人かどうかを確認できません');
      expect(await member.page.getByRole('main').getByRole('button').allInnerTexts()).toEqual(['退会する']);
      await lookOver(member, 'no-login');
    });

    it('are refused beside the field when cut short or repeated', async () => {
      await openSettings('k20', 'c20', 'login', member);
      await member.press('送付先を変更');
      await enter(member, 'taro@docomo');
      await eventually(async () => expect(await faults()).toEqual([expect.stringContaining('末尾まで'), '', '', '']));

      await enter(member, 'a@example.com', 'A@example.com', 'ａ＠ｅｘａｍｐｌｅ．ｃｏｍ');
      const repeated = '同じメールアドレスがすでに入力されています';
      await eventually(async () => expect(await faults()).toEqual(['', repeated, repeated, '']));
      await lookOver(member, 'addresses');
      expect(await stored()).toEqual([]);
    });

    it('are taken as people type them, and not undone from a stale tab', async () => {
      const stale = await openSettings('k20', 'c20', 'login');
      await enter(member, '　ｔａｒｏ＠ｅｘａｍｐｌｅ．ｃｏｍ ', 'a..b@docomo.ne.jp', '');
      await closed(member);

      await stale.press('送付先を変更');
      await enter(stale, 'old@example.com');
      await shows(dialogOf(stale), /m20@example.com → taro@example.com/);
      await stale.press('最新の内容を表示');
      await eventually(async () =>
        expect(await stale.page.getByLabel('メールアドレス 2').inputValue()).toBe('a..b@docomo.ne.jp'),
      );
      expect(await stored()).toMatchObject([{ from: '2024-07-17', emails: ['taro@example.com', 'a..b@docomo.ne.jp'] }]);
      await stale.page.close();
    });
  });

  it("shows a successor none of the predecessor's memberships, days or addresses", async () => {
    await addMembers(SHIZUOKA, [20]);
    await change(20, 'succession', '2024-07-12', { customerId: 'heir' });
    await openSettings('heir', 'c20', 'heir', member);

    const text = await member.page.getByRole('main').innerText();
    expect(text).toMatch(/東京ガス.*参加期間\s+2024年7月12日〜/s);
    expect(text).not.toMatch(/静岡|7月1日|@/);
  });

  describe('the search', () => {
    it.each([
      ['高橋', NAMES.k1],
      ['㈱高橋', NAMES.k1],
      ['(株) 髙橋', NAMES.k1],
      ['有限会社山崎', NAMES.k2],
      ['渡辺一郎', NAMES.k3],
      ['齋藤', NAMES.k4],
    ])('finds by %s: %s', async (search, name) => {
      if (!sato.page.url().includes('/staff/sites')) await visit(sato, '/staff/sites');
      await sato.fill('供給地点特定番号・お客さま番号・名義', search);
      const answer = sato.page.waitForResponse(
        (response) => new URL(response.url()).searchParams.get('search') === search,
      );
      await sato.press('検索');
      await answer;
      await eventually(async () => expect(await sato.page.locator('tbody a').allInnerTexts()).toEqual([name]));
    });

    it('finds the names that release 0.1 stored, and no erased one', async () => {
      const found = async (search) => (await call(findContracts, { search })).items.map(({ id }) => id);
      await runSql(
        platform.databaseUrl,
        `UPDATE enrollment.customers SET search_name = CASE id WHEN 'k2' THEN '' ELSE name END;
         DELETE FROM enrollment.migrations WHERE name LIKE 'RenewSearchNames%'`,
      );
      expect(await found('高橋')).toEqual([]);
      await platform.restart();
      expect([await found('㈱高橋'), await found('山崎')]).toEqual([['c1'], []]);
    });
  });
});
