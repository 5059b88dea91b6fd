import { readFileSync } from 'node:fs';
import {
  closePeriod,
  getCustomer,
  listBrands,
  registerBankAccounts,
  registerCustomers,
  setBrand,
  uploadReadings,
} from '#contracts';
import { flatReadings, IGRID, site } from '#fixtures';
import { describeWith, TestPlatform } from '#testing';
import { accountsOf, BANK } from '../support/accounts';
import { keepScreenshot, seriousViolations, signedIn, useChromium } from '../support/chromium';
import { retailerOf } from '../support/retailer';

const programId = IGRID;
const EVENT_DAYS = ['2023-08-01', '2023-08-02', '2023-08-03', '2023-08-04', '2023-08-07'];
const WHY = { 理由: '事務局の指示による' };

describeWith(['postgres', 'chromium'], 'a campaign and what follows it, for two people in Japanese', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2023-07-10T09:00:00+09:00' }));
  const { call, addContracts, callEvent, sendFile, change, member } = retailerOf(platform);
  const { totals } = accountsOf(platform);
  const open = useChromium();

  async function visit(path) {
    await platform.catchUp();
    return signedIn(await open(platform.url, { locale: 'ja-JP' }), platform.adminKey, path);
  }

  beforeAll(async () => {
    const customers = [1, 2, 3].map((number) => ({
      id: `k${number}`,
      name: `見本 ${number}`,
      kind: 'household',
      email: `k${number}@example.com`,
    }));
    await call(registerCustomers, { body: { customers } });
    await addContracts([1, 2, 3], { voltage: 'low', prefecture: '13' });
  });

  it('enrolls everyone automatically', async () => {
    await (await visit(`/staff/programs/${programId}?tab=state`)).act('自動参加を開始', WHY);
    await platform.catchUp();
    expect(await member(programId, 3)).toMatchObject({ wayIn: 'automatic' });
  });

  it('grants a subsidy to those who were shown, and not from a list that a colleague has changed', async () => {
    for (const date of EVENT_DAYS) await callEvent(programId, { id: date, date, end: '17:30', unitPrice: '30' });
    await platform.advanceTo('2023-10-02T09:00');
    const savings = Object.fromEntries(EVENT_DAYS.map((date) => [`${date}T17:00`, '9']));
    await sendFile(
      uploadReadings,
      'text/csv',
      'supply_point,start,kwh',
      ...[1, 2].flatMap((number) => flatReadings(site(number), '2023-07-10', '2023-09-30', '10', savings)),
      ...flatReadings(site(3), '2023-07-10', '2023-09-30', '10'),
    );
    await call(closePeriod, { programId, period: 'campaign' });

    const first = await visit('/staff/bonus-lists');
    await first.press('リストを作成');
    await first.fill('リストの名前', '補助金');
    await first.choose('追加特典', 'tokyo-subsidy');
    await first.press('リストを作成');
    await first.sees('付与待ち');
    await first.page.getByRole('link', { name: 'c2' }).waitFor();
    expect(await first.card('補助金')).toContain('対象者 2 合計 2,000 円');
    await keepScreenshot(first.page, 'work-bonus-list');
    expect(await seriousViolations(first.page)).toEqual([]);
    await first.press('付与');

    const second = await visit('/staff/bonus-lists');
    await second.page.getByRole('row', { name: /c2/ }).getByRole('button', { name: '除外' }).click();
    await second.fill('理由', '従業員');
    await second.press('除外');
    await second.sees('対象から除外');

    await first.press('付与');
    await first.press('最新の内容を表示');
    await first.sees(/1\s件、1,000\s円を付与しますか/);
    await first.press('付与');
    await first.sees('付与済み');
    expect([(await totals(1)).earned, (await totals(2)).earned]).toEqual(['1150', '150']);
    const [file] = await Promise.all([first.page.waitForEvent('download'), first.press('事務局向けのリスト')]);
    expect(readFileSync(await file.path(), 'utf8')).toContain('見本 1');
  });

  it("removes a bank account and a program's brand, and erases a former customer", async () => {
    await call(registerBankAccounts, { body: { accounts: [{ ...BANK, customerId: 'k3', holderName: 'ミホン' }] } });
    const admin = await visit('/staff/payment-settings');
    await admin.act('口座を削除', { お客さま番号: 'k3' });
    await admin.sees('k3 の口座を削除しました');

    await call(setBrand, { body: { programId, name: { ja: 'a', en: 'a' }, contact: { ja: '', en: '' } } });
    await admin.page.goto(`/staff/brand?for=${programId}`);
    await admin.act('専用の設定を削除');
    expect((await call(listBrands, {})).items).toEqual([]);

    await change(3, 'cancellation', '2023-10-01');
    await admin.page.goto('/staff/sites/c3');
    await admin.act('個人情報を消去', WHY);
    expect(await call(getCustomer, { customerId: 'k3' }).then(JSON.stringify, String)).not.toContain('見本 3');
  });
});
