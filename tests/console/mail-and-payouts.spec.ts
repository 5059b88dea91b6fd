import {
  cancelEvent,
  changeProgram,
  createApiKey,
  getPayoutBatch,
  listDeliveries,
  registerBankAccounts,
  registerCustomers,
  setRemitter,
} from '#contracts';
import { describeWith, eventually, MailServer, runSql, TestPlatform } from '#testing';
import { accountsOf, BANK, REMITTER } from '../support/accounts';
import { keepScreenshot, PHONE, seriousViolations, settled, useChromium, userOf } from '../support/chromium';
import { retailerOf } from '../support/retailer';

const programId = 'marubeni-2024';
const MEMBERS = [1, 2, 3, 4, 5, 6, 7, 8];
const WHY = { 理由: '銀行からの連絡による' };

describeWith(['postgres', 'chromium'], 'mail and payouts, for two clerks in Japanese', () => {
  const smtp = new MailServer('STARTTLS');
  const platform = new TestPlatform('embedded', () => ({
    SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00',
    ...smtp.settings,
  }));
  const { call, addContracts, addMembers, callEvent, copyProgram, member } = retailerOf(platform);
  const { adjust, totals, reconcile } = accountsOf(platform);
  const open = useChromium();
  let first, second;

  async function signIn(name) {
    const { secret } = await call(createApiKey, { body: { name, roles: ['operator'] } });
    const user = userOf(await open(platform.url, { locale: 'ja-JP' }));
    await user.fill('API キー', secret);
    await user.press('キーでサインイン');
    await user.page.getByRole('navigation').first().waitFor();
    return user;
  }

  async function visit(user, path) {
    await user.page.goto(path);
    await settled(user.page);
  }

  const dialogOf = (user) => user.page.getByRole('dialog');
  const rowOf = (user, text) => user.page.getByRole('row').filter({ hasText: text });
  const pressIn = (user, row, name) => rowOf(user, row).getByRole('button', { name }).click();
  const closes = (user) => dialogOf(user).waitFor({ state: 'detached' });

  /** Confirms the open dialog, which must stay open with this refusal, and leaves it. */
  async function isRefused(user, button, words) {
    await user.press(button);
    await dialogOf(user).getByRole('alert').filter({ hasText: words }).waitFor();
    await user.press('戻る');
  }

  async function isSound({ page }, name) {
    await keepScreenshot(page, `ja-${name}`);
    expect(await seriousViolations(page)).toEqual([]);
  }

  beforeAll(async () => {
    await addContracts(MEMBERS);
    await addMembers(programId, MEMBERS);
    [first, second] = [await signIn('経理担当'), await signIn('経理責任者')];
  });

  describe('a cancellation whose mails all fail', () => {
    const refuseAll = (reply) => MEMBERS.forEach((number) => smtp.refusals.set(`m${number}@example.com`, reply));
    const count = async (status) => (await call(listDeliveries, { kind: 'cancellation', status })).items.length;

    it("is counted apart from the call on the event's page, and is on Today", async () => {
      await callEvent(programId);
      await platform.catchUp();
      refuseAll('554 5.7.1 Relay access denied');
      await call(cancelEvent, { programId, eventId: 'e1', body: { reason: '需給が緩和したため' } });
      await platform.catchUp();

      await visit(first, `/staff/events/${programId}/e1`);
      expect(await first.card('進捗')).toMatch(
        /掲載 8 \/ 8 要請の中止 8 要請（メール）の送信 8 \/ 8 .*要請の中止（メール）の送信 0 \/ 8 再試行中 8/,
      );
      await isSound(first, 'event-with-failures');
      await first.follow('8 件のお知らせを送信できていません');
      expect(await first.card('原因別')).toMatch(/要請の中止（メール） .* 送信元が拒否された .* 再試行中 8/);
      expect(await first.card('宛先別')).toMatch(/m1@example.com .*Relay access denied/);

      await visit(second, '/');
      expect(await second.card('配信エラー')).toContain('要請の中止（メール） · 8 件 送信元が拒否された');
      await isSound(second, 'today-with-failures');
    });

    it('cannot be sent again while its figures cannot be read', async () => {
      await runSql(
        platform.databaseUrl,
        `UPDATE notification.deliveries SET queued_at = now() - interval '3 days', next_attempt_at = now() WHERE status = 'queued'`,
      );
      await eventually(async () => expect(await count('failed')).toBe(8));
      await visit(first, '/staff/deliveries');
      await isSound(first, 'failed-notices');

      await first.page.route('**/v1/redeliveries/preview*', (route) => route.fulfill({ status: 502, body: '' }));
      await first.press('再送');
      await dialogOf(first).getByRole('alert').waitFor();
      expect(await dialogOf(first).getByRole('button', { name: '再送', exact: true }).isDisabled()).toBe(true);
      await first.press('戻る');
      await first.page.unrouteAll();
    });

    it('is sent again once, though both clerks confirm it', async () => {
      smtp.refusals.clear();
      await visit(second, '/staff/deliveries');
      for (const user of [first, second]) {
        await user.press('再送');
        await dialogOf(user).getByText('8 件').waitFor();
      }
      await isSound(first, 'send-again');
      await first.press('再送');
      await first.sees('送信に失敗したものはありません');
      await isRefused(second, '再送', /再送する件数.*8.*0/);

      await eventually(async () => expect(await count('sent')).toBe(8));
      expect(smtp.received.filter(({ subject }) => subject.includes('中止'))).toHaveLength(8);
    });
  });

  describe("a mail's unsubscribe link", () => {
    let reader, link;

    it('names the address, what stops and what that ends', async () => {
      await copyProgram('igrid-summer-2023', 'opt-out', { runs: { from: '2024-07-18', through: '2024-09-30' } });
      await addContracts([20, 21], { customerId: 'k20' });
      const customer = { id: 'k20', name: 'サンプル', kind: 'household', email: 'k20@example.com' };
      await call(registerCustomers, { body: { customers: [customer] } });
      await call(changeProgram, { programId: 'opt-out', body: { action: 'enroll-automatically', reason: 'launch' } });
      await platform.catchUp();
      await callEvent('opt-out', { unitPrice: '30' });
      await platform.catchUp();
      link = /http\S+\/v1\/unsubscribe\/\S+/.exec(smtp.to('k20@example.com')[0].text)[0];

      reader = userOf(await open(link, { locale: 'ja-JP', viewport: PHONE }));
      const text = () => reader.page.getByRole('main').innerText();
      expect(await text()).toMatch(/k20@example.com への.*停止しますか.*ご契約2件の参加が終了し.*節電などのお願い/s);
      await isSound(reader, 'unsubscribe');
      await reader.press('配信を停止する');
      await reader.sees('停止しました');
      await platform.catchUp();
      expect((await member('opt-out', 21)).status).toBe('ended');

      await reader.page.goto(link);
      expect(await text()).toContain('お手続きは不要です');
    });

    it.each([
      ['cut', (whole) => whole.slice(0, -9)],
      ['cut to its folder', (whole) => whole.slice(0, -36)],
      ['cut before its slash', (whole) => whole.slice(0, -37)],
      ['with the text after it', (whole) => `${whole}。ご不明な点/は`],
      ['with half a character', (whole) => `${whole}%E3`],
      ['far too long', (whole) => whole + 'a'.repeat(2000)],
      ['unknown', (whole) => whole.slice(0, -36) + crypto.randomUUID()],
    ])('gives a page about the link when it is %s', async (_, damage) => {
      const response = await reader.page.goto(damage(link));
      expect([response.ok(), response.headers()['content-type']]).toEqual([false, 'text/html; charset=utf-8']);
      expect(await reader.page.getByRole('main').innerText()).toMatch(/メール.*リンク/);
      await keepScreenshot(reader.page, `ja-unsubscribe-${response.status()}`);
    });
  });

  describe('a payout batch', () => {
    const [MAKE, DOWNLOAD, PAID, RETURN] = [
      '振込データを作成',
      '全銀ファイルを出力',
      '振込完了を記録',
      '振込不能を記録',
    ];
    const owe = (number, amount) =>
      adjust(programId, number, { kind: 'credit', period: '2024-06', amount, isByTransfer: true });
    const bothOpen = (batchId) => Promise.all([first, second].map((user) => visit(user, `/staff/payouts/${batchId}`)));

    async function startMaking(user, total) {
      await visit(user, '/staff/payouts');
      await user.press(MAKE);
      await dialogOf(user).getByText(total).waitFor();
      await user.fill('振込日', '2024-07-25');
    }

    async function startReturning(user, customerId, fault) {
      await pressIn(user, customerId, RETURN);
      await user.choose('原因', fault);
      await user.fill('理由', WHY.理由);
    }

    beforeAll(async () => {
      await call(setRemitter, { body: REMITTER });
      const accounts = [1, 2].map((number) => ({ ...BANK, customerId: `k${number}`, holderName: 'サンプル' }));
      await call(registerBankAccounts, { body: { accounts } });
      await owe(1, '1200');
    });

    it('is made with the total that was shown, and not with one that grew meanwhile', async () => {
      await startMaking(first, '1,200');
      await owe(2, '3400');
      await first.press(MAKE);
      await first.sees(/合計.*1,200円.*4,600円/);
      await isSound(first, 'making-changed');
      await first.press('最新の内容を表示');
      await dialogOf(first)
        .getByText(/^4,600/)
        .waitFor();
      await first.press(MAKE);
      expect(await first.card('振込先')).toMatch(/k1 .* 出力前 1,200 円 k2 .* 出力前 3,400 円/);
    });

    it("is cancelled by one clerk only, and the next does not take the cancelled one's name", async () => {
      await bothOpen('2024-07-23');
      await second.press('取り消す');
      await second.fill('理由', '日付の誤り');
      await first.act('取り消す', WHY);
      await isRefused(second, '取り消す', /承認待ち.*取消し/);

      await startMaking(first, '4,600');
      expect(await first.page.getByLabel('名前').inputValue()).toBe('2024-07-23-2');
      await first.fill('名前', '2024-07-23');
      await first.press(MAKE);
      await first.sees('別の名前を付けてください');
      await first.fill('名前', 'b1');
      await first.press(MAKE);
      await first.page.waitForURL('**/payouts/b1');
    });

    it('is approved once and downloaded once, whoever else had its page open', async () => {
      await bothOpen('b1');
      await first.press('承認');
      await second.act('承認');
      await isRefused(first, '承認', /承認待ち.*承認済み/);

      await first.press(DOWNLOAD);
      await Promise.all([second.page.waitForEvent('download'), second.act(DOWNLOAD)]);
      await isRefused(first, DOWNLOAD, /承認済み.*銀行で処理中/);
      const { history } = await call(getPayoutBatch, { batchId: 'b1' });
      expect(history.map(({ code }) => code)).toEqual(['make', 'approve', 'export']);
    });

    it('is not recorded as paid before its day', async () => {
      await first.press(PAID);
      await first.sees('振込日（2024年7月25日）になるまで記録できません');
      expect(await dialogOf(first).getByRole('button', { name: PAID }).isDisabled()).toBe(true);
      await first.press('戻る');
    });

    it('goes into another when the bank refuses it whole', async () => {
      await first.press('受付不可を記録');
      await isSound(first, 'refusing');
      await first.press('戻る');
      await first.act('受付不可を記録', WHY);
      await first.act('受付不可の記録を取り消す', WHY);
      await first.act('受付不可を記録', WHY);
      await first.sees('銀行で受付不可');
      expect(await first.page.getByRole('button', { name: DOWNLOAD }).count()).toBe(0);

      await startMaking(first, '4,600');
      await first.fill('名前', 'b2');
      await first.press(MAKE);
      await first.page.waitForURL('**/payouts/b2');
      await visit(second, '/staff/payouts/b2');
      await second.act('承認');
      await Promise.all([second.page.waitForEvent('download'), second.act(DOWNLOAD)]);
    });

    it('takes a return once, which the ledger shows, and which stops a stale "paid"', async () => {
      await platform.advanceTo('2024-07-25T15:00');
      await bothOpen('b2');
      await second.press(PAID);
      await startReturning(first, 'k1', 'account');
      await isSound(first, 'returning');
      await first.press(RETURN);
      await closes(first);
      await isRefused(second, PAID, /4,600円.*3,400円/);

      await startReturning(second, 'k2', 'account');
      await startReturning(first, 'k2', 'other');
      await first.press(RETURN);
      await closes(first);
      await isRefused(second, RETURN, /結果待ち.*振込不能/);
      expect(await first.card('振込先')).toMatch(/k1 .* 振込不能 口座の不備 · 銀行.* k2 .* 振込不能 銀行/);
      await first.sees('振込不能あり');
      await isSound(first, 'returned');

      await visit(second, '/staff/sites/c1?tab=ledger');
      await second.sees('銀行から戻されたため未払いです');
      expect(await second.page.getByText('振込の予定').count()).toBe(0);
    });

    it('holds only the payee whose account was blamed, until that return is undone', async () => {
      await startMaking(second, '3,400');
      expect(await dialogOf(second).innerText()).toMatch(/口座の問題で保留\s+1,200/);

      await pressIn(first, 'k1', '記録を取り消す');
      await first.fill('理由', '別のお客さまと取り違えたため');
      await first.press('記録を取り消す');
      await closes(first);
      await first.act(PAID);
      expect([await totals(1), await totals(2)]).toEqual([
        { earned: '1200', paidOut: '1200' },
        { earned: '3400', outstanding: '3400' },
      ]);
      expect((await reconcile(programId, '2024-07')).isBalanced).toBe(true);
    });
  });
});
