import { readFileSync } from 'node:fs';
import {
  createApiKey,
  getAddresses,
  getLedger,
  getProgram,
  getProgramState,
  listVoids,
  mintMemberToken,
  publishProgram,
  registerCustomers,
  setBrand,
} from '#contracts';
import { site } from '#fixtures';
import { findShippedProgram, shippedPrograms } from '#programs';
import { describeWith, TestPlatform } from '#testing';
import { accountsOf, billOf } from '../support/accounts';
import { keepScreenshot, PHONE, seriousViolations, settled, useChromium, userOf } from '../support/chromium';
import { retailerOf } from '../support/retailer';

const programId = 'tokyo-gas-2024';
const WHY = { 理由: 'お電話による' };
const STALE = '表示した後に変更があったため';

describeWith(['postgres', 'chromium'], "the staff's daily work, for two people in Japanese", () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00' }));
  const { call, addContracts, addMembers, callEvent, upload, member, inbox, copyProgram } = retailerOf(platform);
  const { correct, commit, totals } = accountsOf(platform);
  const open = useChromium();
  let first, second;

  async function signIn(name, role) {
    const { secret } = await call(createApiKey, { body: { name, roles: [role] } });
    const user = userOf(await open(platform.url, { locale: 'ja-JP' }));
    await user.fill('API キー', secret);
    await user.press('キーでサインイン');
    await user.page.getByRole('navigation').first().waitFor();
    return user;
  }
  async function visit(path, ...users) {
    await platform.catchUp();
    for (const { page } of users) {
      await page.goto(path);
      await settled(page);
    }
  }
  /** Goes through a dialog, which must stay open with this refusal. */
  async function isRefused(user, name, fields, words) {
    await user.press(name);
    for (const [label, text] of Object.entries(fields)) await user.fill(label, text);
    await user.press(name);
    await user.page.getByRole('dialog').getByText(words).first().waitFor();
    await user.press('戻る');
  }
  const choose = (user, label, ...lines) =>
    user.page
      .getByLabel(label, { exact: true })
      .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(lines.join('\n')) });
  const unfold = (user, section) => user.page.locator('summary', { hasText: new RegExp(`^${section}$`) }).click();
  async function isSound({ page }, name) {
    await settled(page);
    await keepScreenshot(page, `work-${name}`);
    expect(await seriousViolations(page)).toEqual([]);
  }

  beforeAll(async () => {
    await call(registerCustomers, { body: { customers: [{ id: 'k1', name: '見本 一号', kind: 'household' }] } });
    await addContracts([1, 2, 3, 4], { portalLevel: 'full', hasSmartMeter: true, voltage: 'low' });
    await addContracts([5], { supplyPoint: `06${site(5).slice(2)}` });
    await addMembers(programId, [1, 2, 3, 5]);
    await callEvent(programId, { target: { areas: ['03'] } });
    await platform.advanceTo('2024-07-25T09:00');
    await upload([1, 2, 3]);
    [first, second] = [await signIn('担当A', 'admin'), await signIn('担当B', 'admin')];
  });

  it.each(shippedPrograms.map(({ id }) => id))('carries %s through the form unchanged', async (id) => {
    await visit(`/staff/programs/${id}/edit`, first);
    await first.press('内容を確認');
    expect(await first.card('変更点')).toContain('違いはありません');
    expect(await first.page.getByRole('button', { name: '公開' }).count()).toBe(0);
  });

  it('publishes a next version once, of two that were made from the same one, and compares them', async () => {
    await copyProgram('net-savings', 'ours');
    await visit('/staff/programs/ours/edit', first, second);
    for (const [user, amount] of [
      [first, '100'],
      [second, '200'],
    ]) {
      await unfold(user, '追加特典');
      await user.press('追加特典を追加');
      const bonus = user.page.getByRole('group', { name: /^追加特典 \d$/ }).last();
      await bonus.getByLabel('種類').selectOption('accepting');
      await bonus.getByLabel('ID', { exact: true }).fill('thanks');
      await bonus.getByLabel('金額・ポイント').fill(amount);
      await user.press('内容を確認');
      expect(await user.card('変更点')).toMatch(new RegExp(`追加特典 変更後.*${amount}`));
    }
    await isSound(first, 'changes');
    await first.act('公開', { '変更の概要（参加者に届きます）': '特典を追加しました' });
    await isRefused(second, '公開', {}, '担当A');
    expect((await call(getProgram, { programId: 'ours' })).document.bonuses.at(-1)).toEqual({
      rule: 'accepting',
      id: 'thanks',
      amount: '100',
    });

    await first.choose('比べる版', '1');
    await first.sees('変更後');
  });

  it("hands an operator's draft to an admin as a file", async () => {
    const operator = await signIn('企画', 'operator');
    await visit('/staff/programs/marubeni-2024/copy', operator, first);
    for (const [label, text] of Object.entries({ 日本語の名称: '冬の節電', 英語の名称: 'Winter' })) {
      await operator.fill(label, text);
    }
    await operator.page.locator('[name=id]').fill('winter');
    await operator.press('内容を確認');
    await operator.sees('公開できるのは管理者だけです');
    const [draft] = await Promise.all([operator.page.waitForEvent('download'), operator.press('下書きを保存')]);

    await first.press('下書きを読み込む');
    await choose(first, 'ファイル', 'not a document');
    await first.press('下書きを読み込む');
    await first.page.getByRole('dialog').getByRole('alert').waitFor();
    await first.page.getByLabel('ファイル', { exact: true }).setInputFiles(await draft.path());
    await first.press('下書きを読み込む');
    await first.page.getByRole('dialog').waitFor({ state: 'detached' });
    await first.press('内容を確認');
    await first.act('公開');
    expect((await call(getProgram, { programId: 'winter' })).document).toEqual({
      ...findShippedProgram('marubeni-2024'),
      id: 'winter',
      name: { ja: '冬の節電', en: 'Winter' },
    });
  });

  it('pauses, resumes and ends a program, but not from a page that is out of date', async () => {
    await visit('/staff/programs/ours?tab=state', first, second);
    await first.act('休止', WHY);
    await isRefused(second, '終了', WHY, STALE);
    await second.act('再開', { この日から: '2024-07-27', ...WHY });
    await second.act('終了', { この日から: '2024-09-01', ...WHY });
    expect(await call(getProgramState, { programId: 'ours' })).toMatchObject({
      pauses: [{ startsOn: '2024-07-25', endsOn: '2024-07-27' }],
      endsOn: '2024-09-01',
    });
  });

  it('applies for a site, suspends it, changes its addresses and withdraws it', async () => {
    await visit(`/staff/sites/c4?tab=memberships`, first);
    await first.press('参加を申し込む');
    await first.choose('プログラム', programId);
    await first.fill('メールアドレス（1行に1件）', 'm4@example.com');
    await first.fill('申込者の会員 ID', 'login');
    await first.page.getByLabel('お客さまが規約に同意したことを確認しました').check();
    await first.press('参加を申し込む');
    await first.sees('申込を承諾しました');

    await visit('/staff/sites/c3?tab=memberships', first, second);
    await first.act('送付先を変更', {
      'メールアドレス（1行に1件）': 'new@example.com',
      '申込者の会員 ID': 'login',
      ...WHY,
    });
    expect((await call(getAddresses, { programId, contractId: 'c3', applicantId: 'login' })).current.emails).toEqual([
      'new@example.com',
    ]);
    await visit('/staff/sites/c3?tab=memberships', first, second);
    await first.act('停止', WHY);
    await isRefused(second, '退会', WHY, STALE);
    await isSound(first, 'membership');
    await second.page.getByRole('button', { name: '再開' }).waitFor();
    await second.act('退会', WHY);
    expect(await member(programId, 3)).toMatchObject({ status: 'ended', end: { cause: 'withdrawal' } });
  });

  it('voids readings and excludes a day, and lifts both', async () => {
    await visit('/staff/sites/c2?tab=readings', first);
    await first.act('30分値を無効にする', WHY);
    expect(await first.card('無効にした期間')).toMatch(/7月24日 00:00〜2024年7月25日 00:00/);
    await first.act('解除', WHY);
    expect((await call(listVoids, { supplyPoint: site(2) })).items).toMatchObject([{ isLifted: true }]);

    await visit(`/staff/excluded-days?program=${programId}`, first);
    await first.act('除外日を追加', { 日付: '2024-07-22', 理由: '停電' });
    await first.sees('2024年7月22日(月)');
    await first.act('解除', WHY);
  });

  it('announces to one area, and only once where the answer is lost', async () => {
    await visit(`/staff/announcements?program=${programId}`, first);
    await first.press('配信');
    await first.fill('件名', '<b>台風</b>について');
    await first.fill('本文', 'ご注意ください');
    await first.page.getByLabel('関西').check();
    await first.page.route('**/announcements', (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await first.press('配信');
    await first.sees('操作が完了している場合があります');
    await first.press('配信');
    await first.page.getByRole('dialog').waitFor({ state: 'detached' });
    await first.sees('<b>台風</b>について');

    const announced = async (number) => (await inbox(number)).filter(({ kind }) => kind === 'announcement').length;
    expect([await announced(5), await announced(1)]).toEqual([1, 0]);
    await visit('/staff/sites/c5?tab=notices', first);
    await first.sees('<b>台風</b>について');
  });

  it('previews a template, names an unknown variable, and keeps a colleague from overwriting it unseen', async () => {
    await visit('/staff/templates', first, second);
    await first.fill('本文', '{{tanka}}');
    await first.sees(/tanka.*unitPrice/);
    await first.fill('本文', '単価は{{unitPrice}}{{unit}}です。{{#isUp}}たくさん使ってください。{{/isUp}}');
    await first.page.getByLabel('上げ DR').check();
    await first.sees('単価は50円です。たくさん使ってください。');
    await first.press('保存');
    await first.sees('全プログラム共通の文面');
    await isSound(first, 'template');

    await second.fill('件名', '別の件名');
    await second.press('保存');
    await second.sees('ほかの人がこの文面を変更しました');
    await first.act('元の文面に戻す');
    await first.sees('標準の文面');
  });

  it('adds a webhook once its host is allowed', async () => {
    await visit('/staff/webhooks', first, second);
    const url = { '送信先の URL': `${platform.url}/hook` };
    await isRefused(first, '登録', url, '許可');
    await first.act('許可を変更', { 'ホスト（1行に1件）': platform.url });
    await isRefused(second, '許可を変更', {}, STALE);
    await first.act('登録', url);
    expect(await first.page.locator('.secret').innerText()).toMatch(/^whsec_/);
    await first.act('削除');
    await first.sees('登録されていません');
  });

  it('lets support record an objection to a final statement', async () => {
    await platform.advanceTo('2024-09-14T09:00');
    const support = await signIn('窓口', 'support');
    await visit('/staff/sites/c2?tab=statements', support);
    await support.act('異議申立を記録', { 申立の内容: '在宅していたはず' });
    await support.sees('異議申立中');
    await isSound(support, 'statements');
  });

  it('posts a late difference, which another person must approve', async () => {
    await platform.advanceTo('2024-10-02T09:00');
    await correct(1, '2024-07-24T17:00', '0');
    await visit(`/staff/differences?program=${programId}`, first);
    await isSound(first, 'differences');
    await first.act('計上を起案', WHY);
    await isRefused(first, '承認', {}, 'この操作は許可されていません');
    await visit(`/staff/adjustments?program=${programId}`, second);
    await isSound(second, 'adjustments');
    await second.act('承認');
    await isRefused(first, '却下', WHY, STALE);
    expect(Number((await totals(1)).earned)).toBeGreaterThan(181);
  });

  it('proposes a sum and a list of credits, and posts only what is approved', async () => {
    await visit(`/staff/adjustments?program=${programId}`, first);
    await first.act('調整を起案', { 契約番号: 'c4', 算定期間: '2024-07', 金額: '１，２００', ...WHY });
    await first.sees('1,200 円');
    await first.act('却下', WHY);

    await first.follow('行動特典');
    await first.choose('プログラム', programId);
    await first.press('リストを起案');
    await first.fill('リストの名前', 'アンケート');
    await choose(first, 'ファイル', '契約番号,内容,金額', 'c4,アンケート回答,300');
    await first.fill('元データの行数', '1');
    await first.fill('元データの合計', '300');
    await first.press('リストを起案');
    await first.sees('300 円');
    await visit(`/staff/credit-lists?program=${programId}`, second);
    await second.act('承認');
    expect((await totals(4)).earned).toBe('300');
  });

  it("shows a site's bills, voids one, and exports the month", async () => {
    await commit(billOf(1, '2024-10'));
    await visit('/staff/sites/c1?tab=bills', first);
    await first.act('請求を取り消す', WHY);
    await first.page.getByRole('cell', { name: '取消し', exact: true }).first().waitFor();

    await visit(`/staff/reconciliation?program=${programId}`, first);
    await isSound(first, 'reconciliation');
    const [file] = await Promise.all([first.page.waitForEvent('download'), first.press('発生した特典')]);
    expect(readFileSync(await file.path(), 'utf8')).toContain('c4');
  });

  it('holds payments, and lets them go on', async () => {
    await visit('/staff/payment-settings', first, second);
    const account = {
      委託者コード: '1',
      '委託者名（カナ）': 'セツデン',
      銀行コード: '9998',
      支店コード: '001',
      口座番号: '12',
    };
    await first.act('振込元を設定', account);
    await isRefused(second, '振込元を設定', account, STALE);
    await first.sees('0000012');
    await first.act('振込元を設定', { 口座番号: '13' });
    await first.act('支払いを停止', { 理由: '照合中' });
    await expect(commit(billOf(2, '2024-10'))).rejects.toThrow('照合中');
    await first.act('支払いを再開', WHY);
    await first.sees('停止していません');
  });

  it('loads opening balances, of which the check alone posts nothing', async () => {
    await call(publishProgram, { programId: 'moved', body: { ...findShippedProgram(programId), id: 'moved' } });
    await addMembers('moved', [4]);
    await visit('/staff/programs/moved?tab=moving-in', first);
    await first.act('切替日を設定', { 日付: '2024-11-01', ...WHY });
    await choose(first, 'ファイル', '種別,契約番号,対象期間,金額,消費税', '残高,c4,2024/8,1000,100');
    for (const [label, text] of Object.entries({
      取込みの名前: '移行',
      元データの行数: '1',
      元データの合計: '1,100',
    })) {
      await first.fill(label, text);
    }
    await first.press('内容を確認');
    await first.sees('1,100 円');
    const earned = async () => (await call(getLedger, { contractId: 'c4' })).totals.moved?.earned;
    expect(await earned()).toBeUndefined();
    await first.press('取り込む');
    await first.sees('取り込みました');
    expect(await earned()).toBe('1100');
    await visit('/staff/audit', first);
    expect(await first.page.getByText('（確認のみ）').count()).toBe(1);
  });

  it("shows a member her season, and her statement under the program's own brand", async () => {
    const brand = (name, fields?) =>
      call(setBrand, { body: { name: { ja: name, en: name }, contact: { ja: `${name}の窓口`, en: '' }, ...fields } });
    await brand('サンプル電力');
    await brand('節電クラブ', { programId, colour: '#8a1c5c' });
    const { secret } = await call(mintMemberToken, { body: { customerId: 'k2' } });
    const her = userOf(await open(`${platform.url}/me#token=${secret}`, { locale: 'ja-JP', viewport: PHONE }));
    await her.follow('結果', 'シーズンのまとめ');
    expect(await her.card('ご協力いただいた電力量')).toContain('合計 5 kWh 算定できた回数 1 / 1');
    await isSound(her, 'my-season');
    await her.follow('明細', '2024年7月');
    await her.sees('節電クラブの窓口');
    expect(await her.page.locator('body').innerText()).not.toMatch(/Setsuden|サンプル電力/);
    await isSound(her, 'my-statement');
  });
});
