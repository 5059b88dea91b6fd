import {
  createApiKey,
  createSignInLink,
  decideCreditList,
  loadCreditList,
  mintMemberToken,
  publishProgram,
  raiseObjection,
  setApprovalRule,
  setSpendingLimits,
  uploadReadings,
} from '#contracts';
import { flatReadings, NET_SAVINGS, site, YEAR_ON_YEAR } from '#fixtures';
import { describeWith, TestPlatform } from '#testing';
import { accountsOf } from '../support/accounts';
import { keepScreenshot, PHONE, seriousViolations, settled, useChromium, userOf } from '../support/chromium';
import { retailerOf } from '../support/retailer';

const HEADER = 'supply_point,start,kwh';
const MONTHLY = YEAR_ON_YEAR.id;

describeWith(['postgres', 'chromium'], 'netting, monthly rewards and guards, in Japanese', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-06-30T09:00:00+09:00' }));
  const { call, addContracts, addMembers, callEvent, sendFile } = retailerOf(platform);
  const { bySecond, correct } = accountsOf(platform);
  const open = useChromium();
  const atFive = { '2024-07-10T17:00': '0.2', '2024-07-17T17:00': '2.5', '2024-07-24T17:00': '0' };
  let netted, monthly;

  async function memberAt(number) {
    const { secret } = await call(mintMemberToken, { body: { customerId: `k${number}`, seconds: 3600 } });
    return userOf(await open(`${platform.url}/me/c${number}#token=${secret}`, { locale: 'ja-JP', viewport: PHONE }));
  }
  async function operatorAt(path, name) {
    const key = await call(createApiKey, { body: { name, roles: ['operator'] } });
    const { secret } = await platform.apiWith(key.secret).call(createSignInLink, {});
    return userOf(await open(`${platform.url}${path}#sign-in=${secret}`, { locale: 'ja-JP' }));
  }
  async function look({ page }, name) {
    await settled(page);
    await keepScreenshot(page, `ja-${name}`);
    expect(await seriousViolations(page)).toEqual([]);
  }

  beforeAll(async () => {
    await call(publishProgram, { programId: MONTHLY, body: YEAR_ON_YEAR });
    await addContracts([1, 2], { voltage: 'low', hasSmartMeter: true });
    await addMembers(NET_SAVINGS, [1]);
    await addMembers(MONTHLY, [2]);
    for (const start of Object.keys(atFive)) {
      await callEvent(NET_SAVINGS, { id: start.slice(0, 10), date: start.slice(0, 10), unitPrice: '30' });
    }
    await platform.advanceTo('2024-07-18T09:00');
    await sendFile(
      uploadReadings,
      'text/csv',
      HEADER,
      ...flatReadings(site(1), '2024-06-20', '2024-07-17', '1', atFive),
      ...flatReadings(site(2), '2023-07-01', '2023-07-31', '0.25'),
      ...flatReadings(site(2), '2024-07-01', '2024-07-17', '0.225'),
    );
    await platform.catchUp();
    [netted, monthly] = [await memberAt(1), await memberAt(2)];
  });

  it('show a member her running total, and how a bad day counted', async () => {
    expect(await netted.card('2024年7月のここまでの合計')).toMatch(
      /差し引きの節電量 −0.7 kWh 特典 0 ポイント 見込み いまはマイナス/,
    );
    await look(netted, 'netted-home');
    await netted.follow('−1.5 kWh');
    await netted.sees('1.5 kWh をほかの回から差し引きます。差し引ききれない分をご請求することはありません');
    expect(await netted.card('端数処理と特典の計算')).toContain(
      '逆方向だった回を差し引き（0 まで） 7月17日 1.5 kWh 0.8 kWh → 0 kWh',
    );
    await look(netted, 'netted-bad-day');
  });

  it('show the month so far, and say so where that cannot be had', async () => {
    expect(await monthly.card('2024年7月 前年比 3% 削減')).toContain(
      '7月17日のご使用量は1日あたり 10.8 kWh で、前年の 12 kWh より 10% 少なく、目標の 3% 削減を今のところ達成しています',
    );
    await look(monthly, 'monthly-home');

    await monthly.page.route('**/monthly-progress', (route) => route.abort());
    await monthly.page.reload();
    await monthly.page.getByRole('alert').waitFor();
    expect(await monthly.page.getByText('対象ではありません').count()).toBe(0);
    await monthly.page.unrouteAll();
  });

  it('explain a closed month, with its correction, and name an action in the earnings', async () => {
    await sendFile(
      uploadReadings,
      'text/csv',
      HEADER,
      ...flatReadings(site(1), '2024-07-18', '2024-07-31', '1', atFive),
      ...flatReadings(site(2), '2024-07-18', '2024-07-31', '0.225'),
    );
    await platform.advanceTo('2024-08-05T12:00');
    await correct(2, '2024-07-09T12:00', '2.225');
    const list = { programId: MONTHLY, listId: 'survey' };
    await call(loadCreditList, {
      ...list,
      controlRows: 1,
      controlTotal: '30',
      body: { rows: [{ contractId: 'c2', action: '<b>アンケート</b>', amount: '30' }] },
    });
    await bySecond(decideCreditList, { ...list, body: { status: 'approved' } });
    await platform.catchUp();

    await monthly.page.goto('/me/c2/results');
    await look(monthly, 'monthly-results');
    await monthly.follow('2024年7月 前年比 3% 削減');
    expect(await monthly.card('端数処理と特典の計算')).toContain('100 ポイント + 35 kWh × 5 ポイント 275 ポイント');
    expect(await monthly.card('訂正で変わった点')).toContain('この期間の削減量 37.2 kWh 35.2 kWh');
    await look(monthly, 'monthly-explanation');
    await monthly.page.goto(`/me/c2/statements/${MONTHLY}/2024-07`);
    expect(await monthly.card('内訳')).toContain('2024年7月 前年比 3% 削減 35.2 kWh');
    await look(monthly, 'monthly-statement');
    await monthly.page.goto('/me/c2/statements/payments');
    await monthly.sees('<b>アンケート</b> 30 ポイント');
    await look(monthly, 'monthly-earnings');
  });

  it('keep an operator from calling above the ceiling, also from a preview that is older than it', async () => {
    const operator = await operatorAt(`/staff/events/new?program=${NET_SAVINGS}`, '運用担当');
    await operator.fill('実施日', '2024-08-07');
    await operator.page.locator('[name="unitPrice"]').fill('50000');
    await operator.press('プレビュー');
    await operator.sees('プログラムの規則をすべて満たしています');
    await call(setSpendingLimits, {
      programId: NET_SAVINGS,
      body: { mostUnitPrice: '100', budget: null, reason: '上限' },
    });
    await operator.press('要請を確定');
    await operator.press('要請を確定');
    await operator.press('最新の内容を表示');
    await operator.sees('このプログラムに設定された上限 100 を超えています');
    await operator.sees('この内容では要請できません');
    await look(operator, 'above-ceiling');
  });

  it('have two people uphold a large restatement', async () => {
    await call(setApprovalRule, {
      programId: NET_SAVINGS,
      body: { restatementsAbove: '10', trustsAdminKey: true, reason: '監査' },
    });
    await call(raiseObjection, {
      programId: NET_SAVINGS,
      body: { id: 'o1', contractId: 'c1', period: '2024-07', reason: '17日は留守でした' },
    });
    await correct(1, '2024-07-17T17:00', '0');
    await platform.catchUp();
    const path = `/staff/objections?program=${NET_SAVINGS}`;
    const [first, second] = [await operatorAt(path, '起案者'), await operatorAt(path, '承認者')];

    await first.press('認容');
    await first.sees('この操作では起案だけを記録します');
    await first.fill('参加者への回答', '計量値を訂正しました。');
    await first.press('認容');
    await first.sees('認容を起案（2人目の承認待ち）');
    await first.press('認容');
    await first.fill('参加者への回答', 'もう一度');
    await first.press('認容');
    await first.sees('認容を起案した方とは別の方が認容してください');

    // This page is from before the proposal.
    await second.press('認容');
    await second.sees('「起案者」がこの金額で起案しています');
    await look(second, 'second-approver');
    await second.fill('参加者への回答', '計量値を訂正しました。');
    await second.press('認容');
    await second.sees('当てはまる異議申立はありません');
    await platform.catchUp();
    await netted.page.goto(`/me/c1/statements/${NET_SAVINGS}/2024-07`);
    await netted.sees('84 ポイント');
    await look(netted, 'netted-statement');
  });
});
