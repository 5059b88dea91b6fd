import * as routes from '#contracts';
import { site, TOKYO_GAS } from '#fixtures';
import { describeWith, refusalOf, runSql, TestPlatform } from '#testing';
import { accountsOf } from '../support/accounts';
import { keepScreenshot, useChromium, userOf } from '../support/chromium';
import { retailerOf } from '../support/retailer';

const [period, IN_EVENT] = ['2024-07', '2024-07-24T17:00'];
// Each is a copy of Tokyo Gas's. The first site of each is the one that meets trouble.
const PROGRAMS = {
  resent: [1, 2],
  confirmed: [3, 4],
  reading: [5],
  measured: [6],
  unmeasured: [10],
  followed: [13],
  called: [7],
  failing: [8, 9],
};

describeWith(['postgres', 'chromium'], 'one bad item', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00' }));
  const { call, copyProgram, addContracts, addMembers, callEvent, upload, report, inbox } = retailerOf(platform);
  const { correct, totals } = accountsOf(platform);
  const open = useChromium();
  const sql = (text) => runSql(platform.databaseUrl, text);
  const earnedBy = async (...numbers) => (await Promise.all(numbers.map(totals))).map(({ earned }) => earned);

  async function letters(status = 'open') {
    await platform.catchUp();
    return (await call(routes.listDeadLetters, { status })).items;
  }
  /** Resolves to the letters that `work` leaves while a table refuses the rows that meet `isBad`. */
  async function whileRefusing(table, isBad, work) {
    await sql(`ALTER TABLE ${table} ADD CONSTRAINT broken CHECK (NOT (${isBad})) NOT VALID`);
    await work();
    const left = await letters();
    await sql(`ALTER TABLE ${table} DROP CONSTRAINT broken`);
    return left;
  }
  const act = (route, some) => call(route, { body: { ids: some.map(({ id }) => id), reason: 'looked into' } });
  const lose = async (...trouble) => (await act(routes.discardDeadLetters, await whileRefusing(...trouble))).items;
  async function close(programId, expected?) {
    await call(routes.closePeriod, { programId, period, body: { expected } });
    await platform.catchUp();
    return (await call(routes.listCloses, { programId })).items.at(-1);
  }
  async function operatorAt(path) {
    const { secret } = await call(routes.createSignInLink, {});
    return userOf(await open(`${platform.url}${path}#sign-in=${secret}`, { locale: 'ja-JP' }));
  }
  const at = (number) => `supply_point = '${site(number)}'`;
  const inShardOf = (number) => `block / 65536 = ${routes.shardOf(site(number))}`;
  let lostCall;

  beforeAll(async () => {
    for (const number of [1, 3]) await lose('settlement.contracts', 'true', () => addContracts([number]));
    await addContracts([2, 4, 5, 6, 7, 8, 9, 10, 13]);
    // Registering a member would repair her contract.
    await sql(`UPDATE bus.dead_letters SET status = 'replayed'`);
    for (const [programId, numbers] of Object.entries(PROGRAMS)) {
      await copyProgram(TOKYO_GAS, programId);
      await addMembers(programId, numbers);
      if (programId === 'called') {
        lostCall = await lose('baseline.call_blocks', inShardOf(7), () => callEvent(programId));
      } else await callEvent(programId);
    }
    await sql(`UPDATE bus.dead_letters SET status = 'discarded'`);
    await platform.advanceTo('2024-08-01T09:00');
    await upload(Object.values(PROGRAMS).flat());
    await platform.catchUp();
  });

  it('lets a close finish without a contract that settlement lacks, and pays it once that is sent again', async () => {
    expect(await close('resent')).toMatchObject({ status: 'closed', credits: 1 });
    const setAside = await letters();
    expect(setAside).toMatchObject([
      { type: 'setsuden.work.rewards', holdsCloses: false, error: expect.stringContaining('c1') },
    ]);
    await correct(9, IN_EVENT, '6.25');
    expect((await report('failing')).results.map(({ kwh }) => kwh)).toEqual(['5', '6']);

    await act(routes.discardDeadLetters, setAside);
    expect(await addContracts([1])).toMatchObject({ unchanged: 1 });
    expect([await earnedBy(1, 2), await letters()]).toEqual([['181', '181'], []]);
    expect((await inbox(1)).map(({ kind }) => kind)).toEqual(['call', 'result', 'statement']);
  });

  it('says so before a close is confirmed, and an operator repairs the copy in the console', async () => {
    const operator = await operatorAt(`/staff/closes/confirmed/${period}`);
    await operator.press('締める');
    await operator.sees('契約情報が精算サービスに届いていない 1 地点');
    await operator.press('締める');
    await operator.page.getByRole('dialog').waitFor({ state: 'detached' });
    const left = await letters();
    expect(left).toMatchObject([{ type: 'setsuden.work.rewards' }]);
    await operator.sees('確定（未計上あり）');
    await operator.sees('1 地点の特典は、処理に失敗したため');
    await operator.sees(`（破棄したものを含む）: ${left[0].id}`);
    await keepScreenshot(operator.page, 'ja-rewards-set-aside');

    await operator.follow('管理', '処理不能メッセージ');
    await operator.sees('特典の計上');
    await keepScreenshot(operator.page, 'ja-work-set-aside');
    await operator.page.getByRole('combobox').selectOption('discarded');
    const row = operator.page.getByRole('row', { name: /internal\.members/ });
    await row.getByRole('button', { name: '修復' }).click();
    await operator.press('修復');
    await operator.sees('最新の内容を送り直しました');
    expect([await earnedBy(3, 4), await letters()]).toEqual([['181', '181'], []]);
  });

  it.each([
    ['reading', 5, 'baseline.reading_layers'],
    ['measured', 6, 'settlement.measurements'],
    ['unmeasured', 10, 'baseline.measurement_blocks'],
  ])('heals a lost correction when its reading is sent again: %s', async (programId, number, table) => {
    await lose(table, 'true', () => correct(number, IN_EVENT, '6.25'));
    expect((await report(programId)).results).toMatchObject([{ kwh: '5' }]);

    await correct(number, IN_EVENT, '6.25');
    expect(await close(programId)).toMatchObject({ status: 'closed', amount: '198' });
  });

  it('heals a lost correction when another half hour of its day comes', async () => {
    await lose('baseline.reading_layers', 'true', () => correct(13, IN_EVENT, '6.25'));
    await correct(13, '2024-07-24T23:00', '1');
    expect(await close('followed')).toMatchObject({ status: 'closed', amount: '198' });
  });

  it('repairs a call whose sites are not on record, and tells nobody twice', async () => {
    await sql(`UPDATE bus.dead_letters SET supply_points = NULL, type = NULL WHERE id = ${lostCall[0].id}`);
    expect((await report('called')).results).toEqual([]);

    await act(routes.repairDeadLetters, lostCall);
    expect((await report('called')).results).toMatchObject([{ kwh: '5' }]);
    expect((await inbox(7)).map(({ kind }) => kind)).toEqual(['call', 'result']);
  });

  it.each([
    ['uploads', 'meter_ingestion.replaced_days', at(8), '5.25', '7'],
    ['measurements', 'baseline.measurement_blocks', inShardOf(8), '4.25', '8'],
  ])(
    'sets failed %s aside, does the rest, and holds the close until they are replayed',
    async (work, table, isBad, kwh, saved) => {
      const readings = [8, 9].map((number) => ({ supplyPoint: site(number), start: IN_EVENT, kwh }));
      const left = await whileRefusing(table, isBad, () => call(routes.uploadReadings, { body: { readings } }));
      const savings = async () => (await report('failing')).results.map((result) => result.kwh);
      expect(left).toMatchObject([{ type: `setsuden.work.${work}`, holdsCloses: true }]);
      expect(await savings()).toEqual([expect.not.stringMatching(saved), saved]);
      expect((await call(routes.previewClose, { programId: 'failing', period })).closing.waitsFor).toEqual([
        'dead-letters',
      ]);
      expect(await refusalOf(act(routes.repairDeadLetters, left))).toMatchObject({ code: 'dead-letter-is-no-copy' });

      await act(routes.replayDeadLetters, left);
      expect(await savings()).toEqual([saved, saved]);
    },
  );

  it("sets aside one site's readings of a batch, holds only closes of their days, and says so on the receipt", async () => {
    const stranger = site(99);
    const neighbour = Array.from({ length: 1000 }, (_, n) => site(100 + n)).find(
      (other) => routes.shardOf(other) === routes.shardOf(stranger),
    );
    const readings = [stranger, neighbour].map((supplyPoint) => ({ supplyPoint, start: '2024-07-31T10:00', kwh: '1' }));
    let uploadId;
    const left = await whileRefusing('meter_ingestion.site_blocks', `supply_points ~ '${stranger}'`, async () => {
      uploadId = (await call(routes.uploadReadings, { body: { readings } })).id;
    });
    const receipt = () => call(routes.getUpload, { uploadId });
    expect(left).toMatchObject([{ type: 'setsuden.work.uploads', firstDate: '2024-07-31', lastDate: '2024-07-31' }]);
    expect(await receipt()).toMatchObject({ status: 'applied', addedReadings: 1, setAsideReadings: 1 });
    expect((await call(routes.previewClose, { programId: 'failing', period })).closing.waitsFor).toEqual([]);

    const operator = await operatorAt('/staff/dead-letters');
    await operator.press('破棄');
    await operator.sees('再処理するか、送り直すまで反映されません');
    await act(routes.discardDeadLetters, left);
    await operator.page.goto(`${platform.url}/staff/readings/${uploadId}`);
    await operator.sees('一部未反映');
    await operator.sees('1件は保存に失敗し');

    await act(routes.replayDeadLetters, left);
    expect([await letters(), await receipt()]).toMatchObject([[], { addedReadings: 2, setAsideReadings: 0 }]);
  });

  it('holds a close that fails, lets readings in, and sends the notice that failed once it is replayed', async () => {
    const failed = await whileRefusing('settlement.due_rewards', 'true', async () => {
      expect(await close('failing')).toMatchObject({ status: 'held', deadLetterIds: [expect.any(Number)] });
      await correct(7, IN_EVENT, '6.25');
      expect((await report('called')).results).toMatchObject([{ kwh: '6' }]);
    });
    expect(failed).toMatchObject([{ type: 'setsuden.work.closes', programId: 'failing' }]);

    const unsent = await whileRefusing('notification.notices', `contract_id = 'c8'`, () =>
      act(routes.replayDeadLetters, failed),
    );
    const lastKinds = async () => [(await inbox(8)).at(-1).kind, (await inbox(9)).at(-1).kind];
    expect([unsent, await lastKinds()]).toMatchObject([[{ type: 'setsuden.work.notices' }], ['result', 'statement']]);
    await act(routes.replayDeadLetters, unsent);
    expect(await lastKinds()).toEqual(['statement', 'statement']);
  });

  describe('a discarded letter of contracts whose sites are not on record', () => {
    let lost;
    const copied = async () =>
      (await sql(`SELECT id FROM settlement.contracts WHERE id IN ('c11', 'c12') ORDER BY id`)).map(({ id }) => id);
    const letter = () => call(routes.getDeadLetter, { letterId: lost[0].id });

    it('is repaired by itself only where a contract is sent again, which brings its bonus for joining', async () => {
      await copyProgram(TOKYO_GAS, 'joining', { bonuses: [{ rule: 'joining', id: 'welcome', amount: '100' }] });
      const parked = await whileRefusing('settlement.contracts', 'true', () => addContracts([11, 12]));
      await addMembers('joining', [11, 12]);
      await platform.advanceTo('2024-08-20T09:00');
      lost = (await act(routes.discardDeadLetters, parked)).items;
      await sql(`UPDATE bus.dead_letters SET supply_points = NULL WHERE id IN (${lost.map(({ id }) => id)})`);

      await addContracts([11]);
      await platform.catchUp();
      expect([await copied(), await earnedBy(11)]).toEqual([['c11'], ['100']]);
      expect(await letter()).toMatchObject({ status: 'discarded', history: [{ code: 'discard' }] });
    });

    it('is open again, with the cause, when its repair fails', async () => {
      const left = await whileRefusing('enrollment.outbox', 'true', () => act(routes.repairDeadLetters, [lost[0]]));
      expect(left).toMatchObject([{ id: lost[0].id, error: expect.stringContaining('"broken"') }]);
    });

    it('can be discarded while it is being repaired, and repaired after all', async () => {
      // No owner announces this topic, so its repair stays under way.
      await sql(`UPDATE bus.dead_letters SET status = 'repairing', topic = 'none' WHERE id = ${lost[0].id}`);
      expect((await act(routes.discardDeadLetters, [lost[0]])).items).toMatchObject([{ status: 'discarded' }]);
      await sql(`UPDATE bus.dead_letters SET topic = '${lost[0].topic}' WHERE id = ${lost[0].id}`);

      await act(routes.repairDeadLetters, lost);
      expect([await letters(), await copied()]).toEqual([[], ['c11', 'c12']]);
    });
  });
});
