import { createApiKey, getChannels, getSendingRules, unlinkLine } from '#contracts';
import { describeWith, eventually } from '#testing';
import { keepScreenshot, PHONE, seriousViolations, signedIn, useChromium, userOf } from '../support/chromium';
import { englishOn } from '../support/english';
import { useHouseholds } from '../support/households';

describeWith(['postgres', 'chromium'], 'LINE, reminders and links, in Japanese', () => {
  const { platform, smtp, line, call, newProgram, askToLink, link, tokenOf } = useHouseholds();
  const open = useChromium();
  const onPhone = async (url) => userOf(await open(url, { locale: 'ja-JP', viewport: PHONE }));
  let program;

  async function visit(path, role = 'operator') {
    const { secret } = await call(createApiKey, { body: { name: '担当', roles: [role] } });
    return signedIn(await open(platform.url, { locale: 'ja-JP' }), secret, path);
  }

  async function looksRight({ page }, name) {
    await keepScreenshot(page, name);
    const excess = await page.evaluate(() => globalThis.document.documentElement.scrollWidth - globalThis.innerWidth);
    expect([await seriousViolations(page), await englishOn(page), excess]).toEqual([[], [], 0]);
  }

  beforeAll(async () => {
    program = await newProgram([1, 2, 3]);
  });

  it('lets a member link from the chat, also after a failure, and choose LINE alone', async () => {
    const secret = await tokenOf('k1');
    const member = await onPhone(`${platform.url}/me/c1/settings#token=${secret}`);
    await member.sees('友だち追加すると');
    expect(await member.page.getByRole('link', { name: 'LINE を開く' }).getAttribute('href')).toContain('%40example');
    await looksRight(member, 'line-unlinked');

    await member.page.goto(`${await askToLink('U1')}#token=${secret}`);
    await member.sees('いつでも解除できます');
    await looksRight(member, 'line-link');
    await member.page.route('**/line-link', (route) => route.abort(), { times: 1 });
    await member.press('連携する');
    await member.page.getByRole('alert').waitFor();
    // The browser here may go to no other host, so LINE's page is fetched beside it.
    await member.page.route('**/line-link', async (route) => {
      await fetch((await (await route.fetch()).json()).url);
      await route.fulfill({ json: { url: '/me/c1/settings' } });
    });
    await member.press('連携する');
    await member.sees('LINE とメールの両方');
    await member.page.unroute('**/line-link');

    await member.press('受け取り方を変更');
    await member.choose('受け取り方', 'line');
    await member.press('受け取り方を変更');
    await member.page.getByRole('dialog').waitFor({ state: 'detached' });
    await member.sees('LINE（LINE で届かないものはメール）');
    await looksRight(member, 'line-linked');
  });

  it('tells a member whose link has gone meanwhile, and lets her unlink', async () => {
    await link('U2');
    const member = await onPhone(`${platform.url}/me/c2/settings#token=${await tokenOf('k2')}`);
    await member.press('受け取り方を変更');
    await call(unlinkLine, { customerId: 'k2' });
    await member.choose('受け取り方', 'line');
    await member.press('受け取り方を変更');
    await member.sees('LINE が連携されていないため');
    await member.press('戻る');
    await member.sees('友だち追加すると');

    await link('U2');
    await member.page.reload();
    await member.act('連携を解除');
    await member.sees('友だち追加すると');
  });

  it("keeps one operator from saving over another's rules, and names a wrong entry", async () => {
    const [first, second] = [await visit('/staff/sending'), await visit('/staff/sending')];
    await first.fill('開始の何分前に送るか', '5');
    await first.press('保存');
    await first.page.locator('[aria-invalid=true]').waitFor();
    await first.fill('開始の何分前に送るか', '６０');
    await first.choose('休止の開始', '21:00');
    await first.fill('1か月の上限（通）', '1');
    await first.press('保存');
    await first.sees('保存しました');
    await looksRight(first, 'sending');

    await second.fill('1か月の上限（通）', '30,000');
    await second.press('保存');
    await second.press('最新の内容を表示');
    await eventually(async () => expect(await second.page.getByLabel('開始の何分前に送るか').inputValue()).toBe('60'));
    expect(await call(getSendingRules, {})).toMatchObject({
      reminders: { minutesBefore: 60 },
      quietHours: { from: '21:00', until: '08:00' },
      lineMonthlyCap: 1,
    });
  });

  it('shows before a call how many LINE messages it takes, and that they will not all fit', async () => {
    const operator = await visit(`/staff/events/new?program=${program.programId}`);
    await operator.fill('実施日', program.date);
    await operator.page.getByLabel(/^単価/).fill('20');
    await operator.press('プレビュー');
    await operator.sees(/LINE は最大 3\s通の見込みです.*今月の残りは 1\s通です。足りない分は、メールで送ります/);
    await looksRight(operator, 'line-preview');
  });

  it("takes an acceptance from a mail's button, and shows delivery and acceptance by channel", async () => {
    await program.call();
    await line.tap('U1', line.buttonOf('U1', '参加する'));
    const member = await onPhone(`${platform.url}/me`);
    await member.page.goto(`${platform.url}/v1/accept/1-${'a'.repeat(22)}`);
    await member.page.setContent(smtp.to('m3@example.com').at(-1).html);
    await keepScreenshot(member.page, 'mail');
    await member.follow('参加する');
    await member.sees('このお願いに参加しますか');
    await looksRight(member, 'accept');
    await member.press('参加する');
    await member.sees('参加表明を受け付けました');

    await platform.catchUp();
    const operator = await visit(`/staff/events/${program.programId}/e1`);
    expect(await operator.card('進捗')).toMatch(
      /要請（メール）の送信 2 \/ 2.*要請（LINE）の送信 1 \/ 1.*メールのリンク 1 · LINE 1/,
    );
    await looksRight(operator, 'event-by-channel');
  });

  it("sets a program's own LINE notices, starting from the usual ones, and its reminders", async () => {
    const admin = await visit('/staff/programs/shizuoka-green-2026/copy', 'admin');
    await admin.fill('ID', 'own');
    for (const name of ['日本語の名称', '英語の名称']) await admin.fill(name, '見本');
    for (const section of ['LINE でも送るお知らせ', 'このプログラムのリマインダー']) {
      await admin.page.locator('summary', { hasText: section }).click();
    }
    await admin.page.getByLabel('LINE でも送るお知らせを指定する').check();
    await admin.page.getByRole('group', { name: 'LINE でも送るお知らせ' }).getByLabel('節電結果').uncheck();
    const reminders = admin.page.getByRole('group', { name: 'このプログラムのリマインダー' });
    await reminders.getByLabel('この項目を使う').check();
    await admin.fill('開始の何分前に送るか', '３０');
    await reminders.getByLabel('LINE', { exact: true }).check();
    await keepScreenshot(admin.page, 'program-channels');
    await admin.press('内容を確認');
    expect(await admin.card('第1版の規約（未公開）')).toMatch(
      /参加者には、節電要請、節電要請の変更、節電要請の中止および速報・確定通知を LINE.*開始の30分前に、お知らせ一覧およびLINEでリマインダー/,
    );
  });

  it('shows the account and its use, and lets support unlink a customer', async () => {
    const operator = await visit('/staff/line');
    await operator.sees('@example');
    await operator.sees(/上限 1\s通/);
    await looksRight(operator, 'line');

    const support = await visit('/staff/sites/c1?tab=notices', 'support');
    await support.sees('LINE 連携');
    await looksRight(support, 'site-line');
    await support.act('連携を解除');
    expect((await call(getChannels, { customerId: 'k1' })).line).toBeNull();

    line.stop();
    await operator.page.reload();
    await operator.sees('LINE に接続できません');
  });
});
