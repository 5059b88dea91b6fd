import { createHash } from 'node:crypto';
import {
  acceptEvent,
  explainResult,
  getEvent,
  getEventTotals,
  getReport,
  listCalls,
  listOwnEvents,
  listPointGrants,
  mintMemberToken,
  previewClose,
  previewEvent,
  publishProgram,
  uploadReadings,
} from '#contracts';
import { EVENT, EVENTS_HEADER, flatReadings, OWN_PROGRAM, OWN_PROGRAM_FILE, site } from '#fixtures';
import { describeWith, outputOf, Scratch, setsuden, TestPlatform } from '#testing';
import { accountsOf } from '../support/accounts';
import { retailerOf } from '../support/retailer';

const HEADER = 'supply_point,start,kwh';
const onTheFirst = () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-01T09:00:00+09:00' });

describeWith(['postgres'], "a retailer's own program", () => {
  const platform = new TestPlatform('embedded', onTheFirst);
  const { call, sendFile, addContracts, addMembers, callEvent, change, inbox } = retailerOf(platform);
  const { ledger, totals, statements, correct, reconcile } = accountsOf(platform);
  const scratch = new Scratch();
  const programId = OWN_PROGRAM.id;

  // It uses 4 kWh a half hour. On July 24 it saves 3 at 40 points and 3 at 10, and then uses 2 more. In August it saves 2.
  const EVENTS = [
    ['dear', '2024-07-24', '16:00', '16:30', '40', '1'],
    ['cheap', '2024-07-24', '18:00', '18:30', '10', '1'],
    ['wrong-way', '2024-07-24', '20:00', '20:30', '20', '6'],
    ['august', '2024-08-07', '17:00', '17:30', '20', '2'],
  ];
  const readings = [
    HEADER,
    ...flatReadings(
      site(1),
      '2024-07-01',
      '2024-08-07',
      '4',
      Object.fromEntries(EVENTS.map(([, date, start, , , kwh]) => [`${date}T${start}`, kwh])),
    ),
  ];

  it('gives the bonus for joining on the first day, once, and takes it back from one who never was a member', async () => {
    await call(publishProgram, { programId, body: OWN_PROGRAM });
    await addContracts([1, 2, 3], { hasSmartMeter: true });
    await addMembers(programId, [1, 2]);
    await addMembers(programId, [3], { startsOn: '2024-07-10' });
    expect([await totals(1), await totals(3)]).toEqual([{ earned: '100', granted: '100' }, {}]);

    await change(2, 'cancellation', '2024-06-30');
    await change(1, 'facts', '2024-07-02', { plan: 'other' });
    await platform.advanceTo('2024-07-10T00:00');
    expect((await ledger(2)).credits).toMatchObject([{ amount: '100' }, { amount: '-100', causes: ['conditions'] }]);
    expect([await totals(1), await totals(3)]).toEqual([
      { earned: '100', granted: '100' },
      { earned: '100', granted: '100' },
    ]);
  });

  it('pays it no second time under a new version, which cannot change the tiers', async () => {
    const publish = (...bonuses) => call(publishProgram, { programId, body: { ...OWN_PROGRAM, bonuses } });
    const [welcome, ...others] = OWN_PROGRAM.bonuses;
    await expect(publish({ ...others.at(-1), tiers: [{ leastKwh: '1', amount: '1' }] })).rejects.toThrow(
      'give this bonus an id of its own',
    );

    await publish({ ...welcome, id: 'hello' }, ...others);
    await change(3, 'facts', '2024-07-11', { plan: 'other' });
    expect(await totals(3)).toEqual({ earned: '100', granted: '100' });
  });

  it('nets a day as the calculator does, and pays the bonuses with the statement', async () => {
    for (const [id, date, start, end, unitPrice] of EVENTS) {
      await callEvent(programId, { id, date, start, end, unitPrice });
      await call(acceptEvent, { programId, eventId: id, supplyPoint: site(1) });
    }
    await sendFile(uploadReadings, 'text/csv', ...readings);
    await platform.advanceTo('2024-08-01T00:00');
    // 3 kWh at 40 and 1 at 10 make 130 points. Three answers, two successes and the first make 63.
    expect((await call(previewClose, { programId, period: '2024-07' })).totals).toMatchObject({
      kwh: '4',
      amount: '193',
    });

    await platform.advanceTo('2024-08-05T12:00');
    expect(await statements(programId, 1)).toMatchObject([
      {
        kwh: '4',
        amount: '130',
        bonuses: [
          { id: 'answer', count: 3, amount: '3' },
          { id: 'success', count: 2, amount: '10' },
          { id: 'first-success', amount: '50' },
        ],
      },
    ]);
    expect((await inbox(1)).at(-1).text).toContain('63ポイントを付与します');
    const [july] = (await call(getReport, { programId, supplyPoint: site(1), explain: 'true' })).rewards;
    expect(july.explanation.steps[0]).toEqual({ rule: 'net-day', before: '6', after: '4' });

    const events = scratch.file(
      'events.csv',
      [EVENTS_HEADER, ...EVENTS.map((each) => [...each.slice(0, 4), 'down', each[4]].join())].join('\n'),
    );
    const settled = await setsuden(
      'settle',
      '--program',
      OWN_PROGRAM_FILE,
      '--events',
      events,
      '--readings',
      scratch.file('r.csv', readings.join('\n')),
      '--json',
    );
    expect(JSON.parse(outputOf(settled)).rewards[0]).toMatchObject({ period: '2024-07', kwh: '4', amount: '130' });
  });

  it("pays a season's tier in the month that reaches it, and follows a correction of an earlier one", async () => {
    await platform.advanceTo('2024-09-05T12:00');
    expect((await statements(programId, 1)).at(-1).bonuses).toEqual([
      { id: 'answer', count: 1, amount: '1' },
      { id: 'success', count: 1, amount: '5' },
      { id: 'first-success', count: 1, amount: '0' },
      { id: 'summer', count: 0, amount: '200' },
    ]);
    expect(await totals(1)).toEqual({ earned: '539', granted: '539' });

    // July falls to 2 kWh, and the season with it to 4.
    await correct(1, '2024-07-24T20:00', '8');
    expect((await ledger(1)).credits.slice(-2)).toMatchObject([
      { kind: 'reward', amount: '-50' },
      { kind: 'bonus', period: '2024-08', amount: '-200', causes: ['readings'] },
    ]);
    expect(await reconcile(programId, '2024-09')).toMatchObject({ isBalanced: true });
    const grants = (await call(listPointGrants, {})).items.map(({ data }) => data.grantId);
    expect(new Set(grants).size).toBe(grants.length);
  });
});

describeWith(['postgres'], 'an event with a control group', () => {
  const platform = new TestPlatform('embedded', onTheFirst);
  const { call, sendFile, addContracts, addMembers, callEvent, inbox, report } = retailerOf(platform);
  const programId = OWN_PROGRAM.id;
  const controlGroup = { percent: 20, seed: 'たね' };
  const numbers = Array.from({ length: 80 }, (_, index) => index + 1);
  const isDrawn = (number) =>
    createHash('sha256')
      .update(`たね ${site(number)}`)
      .digest()
      .readUInt32BE() <
    0.2 * 2 ** 32;
  const [heldBack, called] = [numbers.filter(isDrawn), numbers.filter((number) => !isDrawn(number))];
  const event = { programId, eventId: 'e1' };

  beforeAll(async () => {
    await call(publishProgram, { programId, body: { ...OWN_PROGRAM, bonuses: [] } });
    await addContracts(numbers, { hasSmartMeter: true });
    await addMembers(programId, numbers);
  });

  it('is refused beyond what its program allows', async () => {
    await expect(callEvent(programId, { controlGroup: { percent: 21 } })).rejects.toThrow(
      'at most 20% may be held back',
    );
    await expect(callEvent('marubeni-2024', { controlGroup })).rejects.toThrow('allows no control group');
  });

  it('holds back the sites that its seed draws, who are not told and cannot accept', async () => {
    const preview = await call(previewEvent, { programId, body: { ...EVENT, cause: 'other', controlGroup } });
    await callEvent(programId, { controlGroup });
    await expect(callEvent(programId)).rejects.toThrow('is on record with controlGroup');

    expect(preview).toMatchObject({ sites: called.length, heldBackSites: heldBack.length });
    expect(await call(getEvent, event)).toMatchObject({
      calledSites: called.length,
      heldBackSites: heldBack.length,
      controlGroup,
    });
    expect(
      (await call(listCalls, event)).items.filter((each) => each.isHeldBack).map(({ supplyPoint }) => supplyPoint),
    ).toEqual(heldBack.map(site));
    expect([(await inbox(called[0])).length, (await inbox(heldBack[0])).length]).toEqual([1, 0]);

    const member = platform.apiWith((await call(mintMemberToken, { body: { customerId: `k${heldBack[0]}` } })).secret);
    expect((await member.call(listOwnEvents, { contractId: `c${heldBack[0]}` })).items).toEqual([]);
    await expect(call(acceptEvent, { ...event, supplyPoint: site(heldBack[0]) })).rejects.toThrow('there is no call');
  });

  it("shows the true saving beside the baseline's, and pays the control group nothing", async () => {
    const accepting = called.slice(0, 40);
    for (const number of accepting) await call(acceptEvent, { ...event, supplyPoint: site(number) });
    await callEvent(programId, { id: 'later', date: '2024-07-25' });
    await call(acceptEvent, { programId, eventId: 'later', supplyPoint: site(heldBack[0]) });
    // A mild day takes 1 kWh off everyone. Those who accept save 0.5 more.
    const rows = numbers.flatMap((number) =>
      flatReadings(site(number), '2024-07-08', '2024-07-25', '2', {
        '2024-07-24T17:00': accepting.includes(number) ? '0.5' : '1',
      }),
    );
    await sendFile(uploadReadings, 'text/csv', HEADER, ...rows);
    await platform.advanceTo('2024-07-26T00:00');
    const { results, rewards } = await report(programId);
    const { kwh, control } = await call(getEventTotals, event);

    expect([kwh, control.effect.kwh]).toEqual(['60', '20']);
    expect(control).toMatchObject({ calledSites: called.length, heldBackSites: heldBack.length });
    expect(control.effect.lowKwh < 20 && control.effect.lowKwh > 15 && control.effect.highKwh > 20).toBe(true);
    expect(results.filter(({ eventId }) => eventId === 'e1').map(({ supplyPoint }) => supplyPoint)).toEqual(
      called.map(site),
    );
    expect(rewards.map(({ supplyPoint }) => supplyPoint)).toEqual(accepting.map(site));

    const { explanation } = await call(explainResult, { programId, eventId: 'later', supplyPoint: site(heldBack[0]) });
    expect(explanation.referenceDays.days[0]).toMatchObject({ date: '2024-07-24', verdict: 'not-among-highest' });
  });
});
