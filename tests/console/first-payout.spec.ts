import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { readingsOf, site } from '#fixtures';
import { describeWith, eventually, MailServer, TestPlatform } from '#testing';
import { keepScreenshot, PHONE, seriousViolations, settled, useChromium, userOf } from '../support/chromium';

const NAME = '夏の節電チャレンジ';
const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

// Nothing here calls the API: the test waits for the services, and does all else on the screens.
describeWith(['postgres', 'chromium'], 'from an empty platform to the first payout, in Japanese', () => {
  const smtp = new MailServer('STARTTLS');
  const settings = () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00', ...smtp.settings });
  const platform = new TestPlatform('embedded', settings, 'by the launcher', 'empty');
  const open = useChromium();
  let admin;

  async function signIn(key) {
    const user = userOf(await open(platform.url, { locale: 'ja-JP' }));
    await user.fill('API キー', key);
    await user.press('キーでサインイン');
    await settled(user.page);
    return user;
  }
  const tick = (label) => admin.page.getByLabel(label, { exact: true }).check();
  const step = (title) => admin.page.locator('.checklist').getByRole('link', { name: title, exact: true }).click();
  const menu = (name) =>
    admin.page.getByRole('navigation', { name: 'メニュー' }).getByRole('link', { name, exact: true }).click();
  const downloaded = async (user, act) =>
    readFileSync(await (await Promise.all([user.page.waitForEvent('download'), act()]))[0].path());

  /** As Japanese Excel saves it. */
  async function check(...lines) {
    const buffer = iconv.encode(lines.join('\r\n'), 'cp932');
    await admin.page
      .getByLabel('ファイル', { exact: true })
      .setInputFiles({ name: '一覧.csv', mimeType: 'text/csv', buffer });
    await admin.press('内容を確認');
  }
  async function take() {
    await admin.press('取り込む');
    await admin.sees('取り込みました');
  }
  async function moveTo(time) {
    await admin.act('時刻を進める', { '日時（日本時間）': time });
    await platform.catchUp();
  }
  async function isSound(name, { page } = admin) {
    await settled(page);
    await keepScreenshot(page, `first-${name}`);
    expect(await seriousViolations(page)).toEqual([]);
  }

  it('opens on a checklist', async () => {
    admin = await signIn(platform.adminKey);
    expect(await admin.card('はじめの手順')).toContain('8 項目のうち 0 項目');
    await isSound('checklist');
  });

  it("takes the retailer's brand, but no colour that is too light, and sends a test mail under it", async () => {
    await step('会社情報');
    await admin.fill('社名・サービス名', 'サンプル電力');
    await admin.fill('お問い合わせ先', '0120-000-000（平日 9〜17時）');
    await admin.fill('色', '#ffee00');
    await admin.page
      .getByLabel('ロゴ', { exact: true })
      .setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer: Buffer.from(PIXEL, 'base64') });
    await admin.press('保存');
    await admin.sees('明るすぎて');
    await admin.fill('色', '#1c4f94');
    await admin.press('保存');
    expect(await admin.card('現在の表示')).toContain('サンプル電力');
    await isSound('brand');

    await admin.follow('メール');
    await admin.fill('テストメールの宛先', 'desk@example.com');
    await admin.press('送信');
    await admin.sees('メールサーバーが受け付けました');
    expect(smtp.to('desk@example.com')).toMatchObject([
      { from: { name: 'サンプル電力' }, text: expect.stringContaining('0120-000-000') },
    ]);
  });

  it('makes a program of its own in the form, reads it back and publishes it', async () => {
    await menu('プログラム');
    await admin.page
      .getByRole('row', { name: /tokyo-gas-2024/ })
      .getByRole('link', { name: 'これをもとに作成' })
      .click();
    await admin.fill('ID', 'summer-2024');
    await admin.fill('日本語の名称', NAME);
    await admin.fill('英語の名称', 'Summer challenge');
    const unfold = (section) => admin.page.locator('summary', { hasText: new RegExp(`^${section}$`) }).click();
    await unfold('参加');
    await admin.choose('参加の開始日', 'at-once');
    await admin.page.getByLabel('申込者だけが変更できる').uncheck();
    await admin.page
      .getByRole('group', { name: '参加の条件 1', exact: true })
      .getByRole('button', { name: '削除' })
      .click();
    await unfold('参加');
    await unfold('ベースライン');
    await admin.fill('さかのぼる日数', '３');
    await unfold('ベースライン');
    await admin.press('内容を確認');
    await eventually(async () =>
      expect(await admin.page.getByLabel('さかのぼる日数').getAttribute('aria-invalid')).toBe('true'),
    );
    await admin.fill('さかのぼる日数', '３０');
    await unfold('特典');
    await admin.fill('1契約・1期間の上限', '5000');
    await isSound('form');

    await admin.press('内容を確認');
    const terms = await admin.card('第1版の規約（未公開）');
    expect(terms).toMatch(/5,?000/);
    expect(terms).not.toContain('会員区分');
    await admin.act('公開');
    await admin.page.getByRole('heading', { name: NAME }).waitFor();
    await isSound('terms');
  });

  it('sets its guards, and offers it', async () => {
    await platform.catchUp();
    await admin.press('上限と承認');
    await admin.act('上限を設定', { 単価の上限: '100', 理由: '入力ミスの防止' });
    await admin.sees('100 円/kWh');
    await admin.press('実施状況');
    await admin.act('申込受付を開始', { 理由: '募集開始' });
    await admin.sees('受付中');
  });

  it('takes customers and contracts from files, and names every bad row first', async () => {
    await menu('今日');
    await step('お客さまと契約');
    const template = await downloaded(admin, () => admin.press('ひな形をダウンロード'));
    expect(template.toString()).toBe('\uFEFFお客さま番号,氏名,種別,メールアドレス,言語,電話番号,住所,規約違反\r\n');
    await check(
      template.toString().slice(1).trim(),
      'k1,見本 一号,個人,k1@example.com,,,,',
      'k2,見本 二号,個人,k2@example.com,,,,',
    );
    await take();

    await admin.press('契約');
    const heading = '契約番号,お客さま番号,供給地点特定番号,供給開始日,電圧,都道府県,スマートメーター,検針日';
    await check(
      heading,
      `c1,k1,${site(1)},2023/1/1,中圧,東京都,あり,1`,
      `c2,k2,${site(2)},2023/2/30,低圧,東京都,あり,1`,
    );
    await admin.sees(/2行目.*中圧.*低圧、高圧、特別高圧/);
    await admin.sees(/3行目.*供給開始日/);
    await isSound('bad-rows');
    await check(heading, ...[1, 2].map((n) => `c${n},k${n},${site(n)},2023/1/1,低圧,東京都,あり,1`));
    await admin.sees('変更なし');
    expect(await admin.card('契約')).toContain('新規 2');
    await take();
    expect(await admin.card('契約')).toContain('新規 2');
  });

  it('takes one application from a file, and one from the customer on her phone', async () => {
    await admin.press('参加申込');
    await admin.choose('プログラム', 'summer-2024');
    await check('申込番号,契約番号,規約への同意,メールアドレス', 'a1,c1,はい,k1@example.com');
    await take();
    expect(await admin.card('参加申込')).toContain('承諾 1 お断り 0');

    const helper = await signIn(platform.adminKey);
    await helper.page.setViewportSize(PHONE);
    await helper.page.goto('/staff/sites/c2');
    await helper.press('参加者の画面を開く');
    await helper.follow(NAME);
    await helper.sees('0120-000-000');
    expect(await helper.page.title()).toBe('プログラムの内容 · サンプル電力');
    await isSound('my-terms', helper);
    await helper.press('申し込む');
    await helper.fill('メールアドレス（1行に1件）', 'ｋ２＠example.com');
    await helper.page.getByLabel('規約に同意します').check();
    await helper.press('申し込む');
    await helper.sees('2024年7月23日からご参加いただけます');
  });

  it('calls an event, and takes in the readings', async () => {
    await platform.catchUp();
    await menu('今日');
    expect(await admin.card('はじめの手順')).toContain('8 項目のうち 6 項目');
    await step('最初の節電要請');
    await admin.choose('終了', '18:00');
    await admin.fill('単価（円/kWh）', '33');
    await admin.press('プレビュー');
    await admin.sees('プログラムの規則をすべて満たしています');
    await isSound('call');
    await admin.act('要請を確定');
    await eventually(() =>
      expect(smtp.to('k2@example.com').at(-1)).toMatchObject({
        from: { name: 'サンプル電力' },
        text: expect.stringContaining('17:00'),
      }),
    );

    await moveTo('2024-08-01T09:00');
    await menu('30分値');
    await check(readingsOf(site(1), site(2)));
    await admin.press('取り込む');
    await admin.page.getByRole('button', { name: '取り込む' }).waitFor({ state: 'detached' });
    await eventually(async () => {
      await admin.page.goto('/staff/sites/c1');
      await settled(admin.page);
      expect(await admin.page.getByRole('main').innerText()).toContain('5\u00a0kWh');
    });
  });

  it('tries its terms on those readings', async () => {
    await admin.page.goto('/staff/programs/summer-2024?tab=backtest');
    await admin.fill('試算の開始日', '2024-07-23');
    await admin.fill('試算の最終日', '2024-07-23');
    await admin.choose('終了', '18:00');
    await tick('火');
    await admin.press('試算する');
    await admin.sees('だれも節電しない場合の費用');
    expect(await admin.card('過去の30分値で試算')).toContain('2 地点');
    await isSound('backtest');
  });

  it('closes the month', async () => {
    await menu('締め');
    await admin.follow('2024年7月');
    await admin.page.getByRole('button', { name: '締める' }).waitFor();
    await isSound('close');
    await admin.act('締める');
    await platform.catchUp();
    await moveTo('2024-10-02T09:00');
  });

  it('takes a file of bills, and gives back their discounts', async () => {
    await menu('支払い');
    await admin.follow('請求');
    const bills = [
      '請求番号,版,契約番号,請求月,使用開始日,使用最終日,基本料金,電力量料金,再エネ賦課金',
      'b1,1,c1,2024年10月,2024/9/1,2024/9/30,"1,200.50","6,000",700',
      'b2,1,c2,2024年10月,2024/9/1,2024/9/30,30,20,5',
      '=b3,1,c3,2024年10月,2024/9/1,2024/9/30,900,900,90',
    ];
    await check(...bills);
    await admin.sees(/4行目.*c3/);
    await tick('未登録の契約は割引なしとする');
    await admin.press('内容を確認');
    await admin.sees('割引のある請求');
    expect(await admin.card('請求ファイル')).toContain('請求 3 割引のある請求 1 割引の合計 181 円 未登録の契約 1');
    await take();
    await isSound('bills');
    expect((await downloaded(admin, () => admin.press('割引額をダウンロード'))).toString().split('\r\n')).toEqual([
      '\uFEFF請求番号,版,契約番号,状態,割引額,うち消費税',
      'b1,1,c1,確定,181,16',
      'b2,1,c2,確定,0,0',
      `"'=b3",1,c3,確定,0,0`,
      '',
    ]);
  });

  it('pays what the small bill could not take by a bank file, which a second person approves', async () => {
    await admin.follow('支払いの設定');
    await admin.act('振込元を設定', {
      委託者コード: '１２３',
      '委託者名（カナ）': 'サンプルデンリョク',
      銀行コード: '9998',
      支店コード: '001',
      口座番号: '7654321',
    });
    await admin.follow('口座をファイルで登録する');
    await check(
      'お客さま番号,銀行コード,支店コード,預金種目,口座番号,口座名義',
      'k2,9998,002,普通,1234567,ミホン　ニゴウ',
    );
    await take();
    await menu('支払い');
    await admin.act('振込データを作成', { 名前: '10月分', 振込日: '2024-10-10' });

    await admin.follow('管理', 'API キー');
    await admin.press('キーを作成');
    await admin.fill('名前', '経理');
    await admin.page.getByRole('dialog').getByRole('checkbox').and(admin.page.locator('[value=operator]')).check();
    await admin.press('キーを作成');
    const second = await signIn(await admin.page.locator('.secret').innerText());
    await second.follow('支払い', '10月分');
    await second.act('承認');
    const records = iconv
      .decode(await downloaded(second, () => second.act('全銀ファイルを出力')), 'cp932')
      .split('\r\n');
    expect(records[1]).toMatch(/^29998.*002.*11234567ﾐﾎﾝ ﾆｺﾞｳ +0000000181/);
    expect(records[2]).toMatch(/^8000001000000000181/);

    await second.follow('締め', '月次照合');
    await second.sees('すべての照合が一致しています');
  });
});
