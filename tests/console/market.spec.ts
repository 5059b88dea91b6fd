import { readFileSync } from 'node:fs';
import {
  createApiKey,
  createSignInLink,
  listEvents,
  listTriggers,
  loadMarketFile,
  saveTrigger,
  uploadReadings,
} from '#contracts';
import { flatReadings, NET_SAVINGS, reserveFile, site, spotFile } from '#fixtures';
import { describeWith, TestPlatform } from '#testing';
import { keepScreenshot, PHONE, seriousViolations, settled, useChromium, userOf } from '../support/chromium';
import { englishOn } from '../support/english';
import { retailerOf } from '../support/retailer';

const programId = NET_SAVINGS;
const dear = { '16:30': '45', '17:00': '80', '17:30': '120', '18:00': '48' };
const fileOf = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

describeWith(['postgres', 'chromium'], 'the market, triggers and value, in Japanese', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T11:00:00+09:00' }));
  const { call, addContracts, addMembers, sendFile } = retailerOf(platform);
  const open = useChromium();
  const readings = (from, through, except?) =>
    sendFile(
      uploadReadings,
      'text/csv',
      'supply_point,start,kwh',
      ...[1, 2].flatMap((number) => flatReadings(site(number), from, through, 2, except)),
    );
  let operator;

  async function signedIn(name, role = 'operator', options?) {
    const key = await call(createApiKey, { body: { name, roles: [role] } });
    const { secret } = await platform.apiWith(key.secret).call(createSignInLink, {});
    return userOf(await open(`${platform.url}/#sign-in=${secret}`, { locale: 'ja-JP', ...options }));
  }
  async function look({ page }, name) {
    await settled(page);
    await keepScreenshot(page, `ja-${name}`);
    expect([
      ...(await seriousViolations(page)),
      ...(await englishOn(page, ['JEPX', 'spot.csv', 'auto', 'DR', 'MW'])),
    ]).toEqual([]);
  }

  beforeAll(async () => {
    await addContracts([1, 2], { voltage: 'low', hasSmartMeter: true });
    await addMembers(programId, [1, 2]);
    await readings('2024-06-01', '2024-07-22');
    operator = await signedIn('運用担当');
  });

  it('take a file of prices after a check, and name the line of a bad one', async () => {
    await operator.follow('節電要請', '市場データ');
    await operator.sees('この日の市場データはまだありません');
    const choose = (text) =>
      operator.page.getByLabel('ファイル', { exact: true }).setInputFiles(fileOf('spot.csv', text));
    await choose(spotFile({ '2024-07-24': { '17:00': '高い' } }));
    await operator.press('内容を確認');
    await operator.sees('36行目');

    await choose(spotFile({ '2024-07-17': dear, '2024-07-18': {}, '2024-07-24': dear }));
    await operator.press('内容を確認');
    await operator.sees('新しい値');
    await look(operator, 'market-checked');
    await operator.press('取り込む');
    await operator.sees('取り込みました');
    await sendFile(
      loadMarketFile,
      'text/csv',
      reserveFile('2024-07-23 10:00', '2024-07-24', { '17:00': '4.2', '17:30': '3.1' }),
    );
    await operator.page.reload();
    expect(await operator.card('2024年7月24日(水)の価格と予備率')).toContain('東京 120.00 17:30 3.10 17:30');
  });

  it('make a trigger, with a fault beside its field, a replay and a trial', async () => {
    await operator.page.goto(`/staff/triggers?program=${programId}`);
    await operator.follow('ルールを作成');
    await operator.fill('名前', '夕方の高騰');
    await operator.fill('基準（円/kWh）', '５０');
    await operator.fill('単価（ポイント/kWh）', '30');
    await operator.fill('最短（分）', '240');
    await operator.press('内容を確認');
    await operator.page.locator('[name="rule.when.leastMinutes"][aria-invalid]').waitFor();

    await operator.fill('最短（分）', '60');
    await operator.press('内容を確認');
    await operator.sees('東京エリアの16:00〜20:00に価格が 50 円を超えるコマがあれば');
    await operator.press('30分値で収支を試算');
    await operator.sees('だれも節電しない場合の費用');
    expect(await operator.card('確認')).toMatch(
      /発動 1 日 条件に該当せず 1 日.*調達の回避額 80 円 特典 −24 円 収支 56 円/,
    );
    await look(operator, 'trigger-new');
    await operator.act('保存');
    await operator.sees('まだ判定していません');
  });

  it("refuse a save over a second person's change", async () => {
    const [{ id: triggerId, name, rule }] = (await call(listTriggers, { programId })).items;
    await operator.choose('動作', 'call');
    await operator.press('内容を確認');
    await operator.press('保存');
    await operator.sees('確認なしで要請し、参加者に通知します');
    await call(saveTrigger, { programId, triggerId, body: { name, mode: 'propose', rule: { ...rule, restDays: 2 } } });
    await operator.press('保存');
    await operator.press('最新の内容を表示');
    await operator.sees('このルールは、表示した後に変更されています');
    await operator.press('最新の内容を表示');
    expect(await operator.page.getByLabel('あける日数').inputValue()).toBe('2');
  });

  it('show the proposal on Today, call it once though two people try, and keep its figures', async () => {
    await platform.advanceTo('2024-07-23T13:00');
    const second = await signedIn('もう一人', 'operator', { viewport: PHONE });
    await operator.page.goto('/');
    for (const user of [operator, second]) {
      expect(await user.card('下書きと予約')).toContain('17:00〜18:00');
      await user.follow('自動発動ルール');
      await user.press('要請を確定');
    }
    await operator.press('要請を確定');
    expect(await operator.card('発動の根拠')).toContain('価格が最高 120 円で、基準の 50 円を超えています');
    await look(operator, 'event-triggered');
    await second.press('要請を確定');
    await second.sees('表示した後に変更があったため');
    expect((await call(listEvents, { programId })).items).toHaveLength(1);

    for (const [user, name] of [
      [operator, 'today-market'],
      [second, 'today-market-phone'],
    ]) {
      await user.page.goto('/');
      expect(await user.card('2024年7月24日(水)の価格と予備率')).toContain('17:00〜18:00');
      await look(user, name);
    }
  });

  it('schedule a call, and say why where its time is too late', async () => {
    await operator.page.goto(`/staff/events/new?program=${programId}`);
    await operator.fill('実施日', '2024-08-20');
    await operator.fill('単価（ポイント/kWh）', '30');
    await operator.press('プレビュー');
    await operator.press('下書き・予約として保存');
    await operator.fill('要請する日時（任意）', '2024-08-20T16:00');
    await operator.press('下書き・予約として保存');
    await operator.sees('3時間');
    await operator.fill('要請する日時（任意）', '2024-08-19T15:00');
    await operator.press('下書き・予約として保存');
    await operator.sees('2024年8月19日 15:00 に要請');
    await look(operator, 'drafts');
  });

  it('give management the result, its assumptions and a file, and no figure when a service fails', async () => {
    await platform.advanceTo('2024-07-25T09:00');
    await readings('2024-07-23', '2024-07-24', { '2024-07-24T17:00': 1, '2024-07-24T17:30': 1.5 });
    await platform.catchUp();
    await operator.page.goto(`/staff/value?program=${programId}`);
    await operator.sees('減収の単価が未設定');
    await operator.press('前提を設定');
    await operator.fill('販売しなかった 1 kWh あたりの減収（円）', '20');
    await operator.fill('ピーク時間帯の 1 kW あたりの容量拠出金（円/年）', '5000');
    await operator.fill('日付', '2024-07-24');
    await operator.choose('開始', '17:00');
    await operator.choose('終了', '18:00');
    await operator.press('この時間帯を追加');
    await operator.press('2024年度の需要実績から追加');
    await operator.sees('需要実績がそろっていない');
    await look(operator, 'value-assumptions');
    await operator.press('前提を設定');
    await operator.sees('1 kWh につき 20 円の減収');
    expect(await operator.card('合計')).toMatch(/収支 130 円 実際の節電量 3 kWh.*容量拠出金の減少 15,000 円/);
    await look(operator, 'value');

    const [download] = await Promise.all([operator.page.waitForEvent('download'), operator.press('Excel 用に出力')]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/^\ufeff区分[^]*\r\n合計,[^\r]*,280,60,90,0,0,130,/);

    const auditor = await signedIn('監査担当', 'auditor');
    await auditor.page.route('**/value', (route) =>
      route.request().resourceType() === 'fetch' ? route.fulfill({ status: 503 }) : route.continue(),
    );
    await auditor.follow('効果と収支');
    await auditor.page.getByRole('alert').waitFor();
    expect(await auditor.page.getByText('実際の節電量').count()).toBe(0);
  });
});
