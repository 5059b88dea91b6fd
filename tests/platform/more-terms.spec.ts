import { Readable } from 'node:stream';
import {
  acceptEvent,
  apply,
  closePeriod,
  decideCreditList,
  drawBonusList,
  explainResult,
  getProgram,
  grantBonusList,
  listListedCredits,
  listPointGrants,
  loadCreditList,
  previewProgram,
  publishProgram,
  uploadReadings,
} from '#contracts';
import { flatReadings, IGRID, OWN_PROGRAM, site } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, TestPlatform } from '#testing';
import { accountsOf } from '../support/accounts';
import { retailerOf } from '../support/retailer';

const HEADER = 'supply_point,start,kwh';

describeWith(['postgres'], 'the optional terms', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-01T09:00:00+09:00' }));
  const { call, sendFile, addContracts, addMembers, callEvent, change, inbox } = retailerOf(platform);
  const { bySecond, statements, totals, reconcile } = accountsOf(platform);
  const documentOf = (id, changes) => ({
    ...OWN_PROGRAM,
    id,
    membership: { ...OWN_PROGRAM.membership, conditions: [] },
    bonuses: [],
    ...changes,
  });
  const publish = (id, changes?) => call(publishProgram, { programId: id, body: documentOf(id, changes) });
  const joining = (oncePer) => ({ bonuses: [{ rule: 'joining', id: 'welcome', amount: '100', oncePer }] });
  async function earnedBy(...numbers) {
    const earned = [];
    for (const number of numbers) earned.push((await totals(number)).earned ?? '0');
    return earned;
  }
  async function grantsIn(programId) {
    await platform.catchUp();
    return (await call(listPointGrants, {})).items
      .map(({ data }) => data)
      .filter((grant) => grant.programId === programId);
  }

  it('give a customer one bonus for joining, counting those from before the rule', async () => {
    await publish('per-customer', joining('contract'));
    await addContracts([1, 2], { customerId: 'early' });
    await addContracts([3, 4], { customerId: 'late' });
    await addMembers('per-customer', [1]);
    await platform.advanceTo('2024-07-02T09:00');
    await publish('per-customer', joining('customer'));
    await addMembers('per-customer', [2, 3, 4], { startsOn: '2024-07-02' });
    expect([await earnedBy(1, 2), (await earnedBy(3, 4)).sort()]).toEqual([
      ['100', '0'],
      ['0', '100'],
    ]);
  });

  it('give a site one, under whatever contract', async () => {
    await publish('per-site', joining('site'));
    await addContracts([5]);
    await addMembers('per-site', [5]);
    await platform.catchUp();
    await change(5, 'cancellation', '2024-07-02');
    await addContracts([6], { supplyPoint: site(5), startsOn: '2024-07-02' });
    await addMembers('per-site', [6], { startsOn: '2024-07-02' });
    expect(await earnedBy(5, 6)).toEqual(['100', '0']);
  });

  it('take applications through the last day of their window, and tell the late why', async () => {
    const applications = { from: '2024-06-01', through: '2024-07-02', strength: 'hard' };
    await publish('window', { membership: { ...documentOf().membership, applications } });
    await addContracts([7, 8]);
    const applyFor = (contractId) =>
      call(apply, { programId: 'window', body: { id: contractId, contractId, acceptsTerms: true } });
    expect(await applyFor('c7')).toMatchObject({ status: 'accepted' });
    await platform.advanceTo('2024-07-03T00:00');
    expect(await applyFor('c8')).toMatchObject({ status: 'refused' });
    expect((await inbox(8)).at(-1).text).toContain('受付期間外');
  });

  it('show what a version would change, and tell members only of a rule', async () => {
    const preview = (changes) => call(previewProgram, { programId: 'window', body: { ...current, ...changes } });
    const { document: current } = await call(getProgram, { programId: 'window' });
    const renamed = { name: { ja: '新しい名前', en: 'Renamed' } };
    const capped = { ...renamed, reward: { ...current.reward, cap: '500' } };
    const toldOfTerms = async () => (await inbox(7)).filter(({ kind }) => kind === 'changed-terms').length;

    expect(await preview({})).toMatchObject({ version: 1, newestVersion: 1, tellsMembers: false, changes: [] });
    expect(await preview(capped)).toMatchObject({
      version: 2,
      tellsMembers: true,
      changes: [
        { title: { en: 'Name' } },
        { removed: [], added: [{ ja: expect.stringContaining('500ポイントを上限') }] },
      ],
    });
    await expect(preview({ reward: { ...current.reward, period: 'day' } })).rejects.toThrow('reward.period');
    expect(await call(publishProgram, { programId: 'window', body: { ...current, ...renamed } })).toMatchObject({
      version: 2,
    });
    expect(await toldOfTerms()).toBe(0);
    await call(publishProgram, { programId: 'window', body: { ...current, ...capped } });
    expect(await toldOfTerms()).toBe(1);
  });

  it('post a list of credits once, on the approval of a second person, and name the action in each grant', async () => {
    const programId = 'window';
    const load = (listId, controlTotal, ...rows) =>
      call(
        loadCreditList,
        { programId, listId, controlRows: rows.length, controlTotal },
        {
          stream: {
            mediaType: 'text/csv',
            bytes: Readable.from([['contract_id,action,amount', ...rows].join('\r\n')]),
          },
        },
      );
    const rows = ['c7,アンケート回答,30', 'c7,省エネ診断,1000'];
    const approval = { programId, listId: 'july', body: { status: 'approved' } };

    await expect(load('july', '1031', ...rows)).rejects.toThrow('the rows add up to 1030');
    await expect(load('july', '60', rows[0], rows[0])).rejects.toThrow('line 3');
    await expect(load('july', '60', rows[0], 'c8,アンケート回答,30')).rejects.toThrow(/line 3.*never been a member/);
    expect(await load('july', '1030', ...rows)).toMatchObject({ status: 'proposed', rows: 2 });
    await expect(load('july-again', '1030', ...rows.toReversed())).rejects.toThrow('paid twice');
    expect((await call(listListedCredits, { programId, listId: 'july' })).items).toHaveLength(2);
    await expect(call(decideCreditList, approval)).rejects.toThrow('other than its maker');
    expect(await grantsIn(programId)).toEqual([]);

    await Promise.all([bySecond(decideCreditList, approval), bySecond(decideCreditList, approval)]);
    expect(await grantsIn(programId)).toMatchObject([
      { points: '30', cause: 'action', action: 'アンケート回答' },
      { points: '1000', cause: 'action', action: '省エネ診断' },
    ]);
    expect((await inbox(7)).at(-1).text).toContain('省エネ診断: 1,000ポイント');
    expect((await reconcile(programId, '2024-07')).isBalanced).toBe(true);
  });

  it('pay one who does not answer, give the bonus to one who does, and keep her days alone out of baselines', async () => {
    const programId = 'optional';
    await publish(programId, {
      events: { ...OWN_PROGRAM.events, needsAcceptance: false },
      baseline: { ...OWN_PROGRAM.baseline, pastEventDays: 'accepted', weekday: { keep: 2, of: 2 } },
      bonuses: [
        { rule: 'accepting', id: 'answer', amount: '7' },
        {
          rule: 'season-days',
          id: 'days',
          season: { fromMonth: 7, throughMonth: 9 },
          days: 2,
          aboveKwh: '1',
          amount: '300',
        },
      ],
    });
    await addContracts([11, 12]);
    await addMembers(programId, [11, 12]);
    for (const date of ['2024-07-23', '2024-07-24']) await callEvent(programId, { id: date, date, unitPrice: '10' });
    await call(acceptEvent, { programId, eventId: '2024-07-23', supplyPoint: site(11) });
    expect((await inbox(12)).at(-1).text).toContain('参加表明をされなくても特典の対象');
    const savings = { '2024-07-23T17:00': '2', '2024-07-24T17:00': '2' };
    await sendFile(
      uploadReadings,
      'text/csv',
      HEADER,
      ...[11, 12].flatMap((number) => flatReadings(site(number), '2024-07-16', '2024-07-24', '4', savings)),
    );
    await platform.advanceTo('2024-08-05T12:00');

    const daysOf = async (number) =>
      (await call(explainResult, { programId, eventId: '2024-07-24', supplyPoint: site(number) })).baselineDays;
    expect([await daysOf(11), await daysOf(12)]).toEqual([
      ['2024-07-19', '2024-07-22'],
      ['2024-07-22', '2024-07-23'],
    ]);
    expect(await statements(programId, 11)).toMatchObject([
      { amount: '40', bonuses: [{ amount: '7' }, { count: 2, amount: '300' }] },
    ]);
    expect(await statements(programId, 12)).toMatchObject([
      { amount: '30', bonuses: [{ id: 'days', count: 1, amount: '0' }] },
    ]);
  });

  it("grant a campaign's bonus for days of saving in points", async () => {
    const programId = 'points-campaign';
    const iGrid = findShippedProgram(IGRID);
    const savingDays = iGrid.bonuses.find(({ rule }) => rule === 'saving-days');
    await publish(programId, {
      runs: { from: '2024-08-06', through: '2024-08-07' },
      membership: { ...documentOf().membership, presumedConsents: [{ id: savingDays.consent, conditions: [] }] },
      events: iGrid.events,
      closing: iGrid.closing,
      bonuses: [{ ...savingDays, days: 1, payment: { method: 'points' } }],
    });
    await addContracts([21]);
    await addMembers(programId, [21], { startsOn: '2024-08-06' });
    await callEvent(programId, { date: '2024-08-07', unitPrice: '30' });
    await sendFile(
      uploadReadings,
      'text/csv',
      HEADER,
      ...flatReadings(site(21), '2024-07-15', '2024-08-07', '4', { '2024-08-07T17:00': '3' }),
    );
    await platform.advanceTo('2024-08-08T09:00');
    await call(closePeriod, { programId, period: 'campaign' });
    await platform.catchUp();
    await call(drawBonusList, { programId, body: { id: 'list', bonusId: savingDays.id } });
    await platform.catchUp();
    await call(grantBonusList, { programId, listId: 'list', body: {} });

    expect(await grantsIn(programId)).toMatchObject([
      { points: '30', cause: 'reward' },
      { points: '1000', cause: 'saving-days' },
    ]);
    expect((await inbox(21)).at(-1).text).toContain('1,000ポイント');
  });
});
