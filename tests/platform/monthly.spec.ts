import {
  changeProgram,
  explainResult,
  getMonthlyProgress,
  importEvents,
  listEvents,
  listPeriods,
  listPointGrants,
  previewClose,
  publishProgram,
  releasePeriod,
  uploadReadings,
  withdraw,
} from '#contracts';
import { EVENT, EVENTS_HEADER, flatReadings, NET_SAVINGS, site, YEAR_ON_YEAR } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, outputOf, Scratch, setsuden, TestPlatform } from '#testing';
import { accountsOf } from '../support/accounts';
import { retailerOf } from '../support/retailer';

const HEADER = 'supply_point,start,kwh';
const [RULE] = YEAR_ON_YEAR.monthlyRewards;
const inJune = () => ({ SETSUDEN_SIMULATED_TIME: '2024-06-20T09:00:00+09:00' });

describeWith(['postgres'], 'monthly rewards beside events', () => {
  const platform = new TestPlatform('embedded', inJune);
  const { call, sendFile, addContracts, addMembers, callEvent, change, inbox, report } = retailerOf(platform);
  const { statements, correct, totals, reconcile } = accountsOf(platform);
  const scratch = new Scratch();
  const netSavings = findShippedProgram(NET_SAVINGS);
  const programId = 'both';
  const program = {
    ...netSavings,
    id: programId,
    runs: { from: '2024-07-01', through: null },
    membership: { ...netSavings.membership, conditions: [], onSuccession: 'passes' },
    reward: { ...netSavings.reward, corrections: 'any-time' },
    closing: { ...netSavings.closing, lateReadingDays: 0 },
    monthlyRewards: [RULE],
  };
  const SITES = [1, 2, 3, 4, 5, 6];
  const lastYear = (number) => flatReadings(site(number), '2023-07-01', '2023-08-31', '1');
  // 10% below last year, and on July 31 the event saves 0.5 kWh more.
  const thisYear = (number) =>
    flatReadings(site(number), '2024-06-10', '2024-07-31', '0.9', { '2024-07-31T17:00': '0.4' });
  const resultsOf = async (eventId) =>
    (await report(programId)).results
      .filter((each) => each.eventId === eventId)
      .map(({ supplyPoint, status }) => `${Number(supplyPoint.slice(2))} ${status}`);

  it('follow who takes part, however late that is learnt, and are no events', async () => {
    await call(publishProgram, { programId, body: program });
    await addContracts(SITES);
    await addMembers(programId, [1, 2, 3, 4]);
    await platform.advanceTo('2024-07-10T09:00');
    await addMembers(programId, [5]);
    await addMembers(programId, [6], { startsOn: '2024-07-02' });
    await call(withdraw, { programId, contractId: 'c3', body: { reason: 'asked' } });
    await change(4, 'succession', '2024-07-20', { customerId: 'heir' });
    await callEvent(programId, { date: '2024-07-31', unitPrice: '40' });
    await expect(callEvent(programId, { id: 'three-percent@2024-08' })).rejects.toThrow(
      "kept for that reward's results",
    );
    await sendFile(uploadReadings, 'text/csv', HEADER, ...SITES.flatMap(thisYear));
    await platform.advanceTo('2024-08-01T00:00');

    expect(await resultsOf('three-percent@2024-07')).toEqual([
      '1 no-baseline',
      '2 no-baseline',
      '4 no-baseline',
      '5 no-baseline',
    ]);
    expect((await call(listEvents, { programId })).items.map(({ id }) => id)).toEqual([EVENT.id]);
    expect((await inbox(1)).map(({ kind }) => kind)).toEqual(['call', 'result']);
  });

  it("hold the close while last year's readings are not loaded, and are then paid as the calculator pays", async () => {
    await platform.advanceTo('2024-08-05T12:00');
    expect(await call(previewClose, { programId, period: '2024-07' })).toMatchObject({
      status: 'held',
      waitsFor: ['gaps'],
    });
    await sendFile(uploadReadings, 'text/csv', HEADER, ...SITES.flatMap(lastYear));

    // The month saves 149.3 kWh at 5 points, with 100 on top, and the event 0.5 kWh at 40.
    expect(await statements(programId, 1)).toMatchObject([{ kind: 'final', kwh: '149.8', amount: '866' }]);
    expect(await resultsOf('three-percent@2024-07')).toEqual([
      '1 measured',
      '2 measured',
      '4 no-baseline',
      '5 measured',
    ]);
    const files = {
      program: JSON.stringify(program),
      readings: [HEADER, ...lastYear(1), ...thisYear(1)].join('\n'),
      events: `${EVENTS_HEADER}\ne1,2024-07-31,17:00,18:00,down,40`,
    };
    const flags = Object.entries(files).flatMap(([name, text]) => [`--${name}`, scratch.file(`${name}.txt`, text)]);
    expect(JSON.parse(outputOf(await setsuden('settle', ...flags, '--json'))).rewards).toMatchObject([
      { kwh: '149.8', amount: '866' },
    ]);
  });

  it("are restated by a correction to last year's readings, and by a late end of the contract", async () => {
    await correct(1, '2023-07-15T12:00', '11');
    await change(2, 'cancellation', '2024-07-31');
    expect((await statements(programId, 1)).at(-1)).toMatchObject({
      kind: 'restated',
      amount: '916',
      causes: ['readings'],
    });
    expect((await totals(2)).earned).toBeUndefined();
    expect((await reconcile(programId, '2024-08')).isBalanced).toBe(true);

    const explained = await call(explainResult, { programId, eventId: 'three-percent@2024-07', supplyPoint: site(1) });
    expect(explained.explanation.comparison.figures).toContainEqual(
      expect.objectContaining({ name: 'saved', value: '159.3' }),
    );
  });

  it("leave the month's last day a reference day for events", async () => {
    await callEvent(programId, { id: 'september', date: '2024-09-01' });
    await sendFile(uploadReadings, 'text/csv', HEADER, ...flatReadings(site(1), '2024-08-01', '2024-09-01', '1'));
    await platform.advanceTo('2024-09-02T00:00');
    const { baselineDays } = await call(explainResult, { programId, eventId: 'september', supplyPoint: site(1) });
    expect(baselineDays).toContain('2024-08-31');
  });

  it('end for the month with a pause, and leave a period to imported history only while it runs', async () => {
    const progress = async () => {
      await platform.catchUp();
      return (await call(getMonthlyProgress, { programId, supplyPoint: site(1) })).items.map(({ month }) => month);
    };
    expect(await progress()).toEqual(['2024-09']);
    await call(changeProgram, { programId, body: { action: 'pause', on: '2024-09-29', reason: 'a typhoon' } });
    await call(changeProgram, { programId, body: { action: 'resume', on: '2024-09-30', reason: 'it has passed' } });
    expect(await progress()).toEqual([]);

    await platform.advanceTo('2024-10-10T00:00');
    expect(await progress()).toEqual(['2024-10']);
    const importOn = (date) => call(importEvents, { programId, body: { events: [{ ...EVENT, id: date, date }] } });
    await expect(importOn('2024-08-07')).rejects.toThrow('paid either here or by the old system');
    await importOn('2024-10-02');
    expect(await progress()).toEqual([]);
  });
});

describeWith(['postgres'], 'a season of metering periods', () => {
  const platform = new TestPlatform('embedded', inJune);
  const { call, sendFile, addContracts, addMembers, inbox } = retailerOf(platform);
  const programId = YEAR_ON_YEAR.id;

  it('makes one statement, with one cap', async () => {
    const reward = { ...YEAR_ON_YEAR.reward, period: 'season', seasons: [{ fromMonth: 7, throughMonth: 9 }] };
    await call(publishProgram, {
      programId,
      body: { ...YEAR_ON_YEAR, reward, monthlyRewards: [{ ...RULE, span: 'metering-period' }], bonuses: [] },
    });
    await addContracts([1], { meteringDay: 15 });
    await addMembers(programId, [1]);
    const rows = [
      ...flatReadings(site(1), '2023-06-15', '2023-09-14', '1'),
      ...flatReadings(site(1), '2024-06-15', '2024-09-14', '0.9'),
    ];
    await sendFile(uploadReadings, 'text/csv', HEADER, ...rows);
    await platform.advanceTo('2024-10-05T11:30');
    expect((await call(listPeriods, { programId })).items.map(({ period, status }) => [period, status])).toEqual([
      ['2024-07--2024-09', 'open'],
      ['2024-10', 'open'],
    ]);
    await expect(call(releasePeriod, { programId, period: '2024-08', body: { reason: 'a slip' } })).rejects.toThrow(
      '2024-07--2024-09',
    );

    // July's period began before the program did. The two others would earn 840 each.
    await platform.advanceTo('2024-10-05T12:00');
    expect((await call(listPointGrants, {})).items).toMatchObject([
      { data: { period: '2024-07--2024-09', points: '1000' } },
    ]);
    expect((await inbox(1)).at(-1).subject).toContain('2024年7月～2024年9月の特典');
  });
});
