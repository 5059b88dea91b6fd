import {
  amendEvent,
  cancelEvent,
  closePeriod,
  createApiKey,
  decideAdjustment,
  decideObjection,
  getSpendingLimits,
  listDifferences,
  previewEvent,
  previewObjection,
  proposeAdjustment,
  raiseObjection,
  setApprovalRule,
  setSpendingLimits,
  uploadReadings,
} from '#contracts';
import { EVENT, flatReadings, NET_SAVINGS, site, TOKYO_GAS } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, TestPlatform } from '#testing';
import { accountsOf } from '../support/accounts';
import { retailerOf } from '../support/retailer';

const HEADER = 'supply_point,start,kwh';
const onTheFirst = () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-01T09:00:00+09:00' });

describeWith(['postgres'], "a program's price ceiling and budget", () => {
  const platform = new TestPlatform('embedded', onTheFirst);
  const { call, sendFile, addContracts, addMembers, callEvent } = retailerOf(platform);
  const programId = NET_SAVINGS;
  const budget = { amount: '250', from: '2024-07-01', through: '2024-07-31', kwhPerSiteHour: '1' };
  const setLimits = (fields) =>
    call(setSpendingLimits, { programId, body: { mostUnitPrice: '100', budget, reason: 'the plan', ...fields } });
  const amend = (eventId, fields) =>
    call(amendEvent, { programId, eventId, body: { reason: 'tighter supply', ...fields } });
  const committed = async () => {
    await platform.catchUp();
    return (await call(getSpendingLimits, { programId })).committed;
  };

  it('are off until they are set, and then no override lifts them', async () => {
    await addContracts([1, 2], { voltage: 'low', hasSmartMeter: true });
    await addMembers(programId, [1, 2]);
    await callEvent(programId, { id: 'typo', unitPrice: '50000' });
    await setLimits({ expected: { revision: 0 } });
    await expect(setLimits({ expected: { revision: 0 } })).rejects.toThrow("the limits' revision");
    expect(await committed()).toBe('100000');

    await amend('typo', { end: '17:30', override: { rules: ['minimum-length'], reason: 'to limit the harm' } });
    await call(cancelEvent, { programId, eventId: 'typo', body: { reason: 'a slip' } });
    const override = { rules: ['price-ceiling', 'budget'], reason: 'I insist' };
    await expect(callEvent(programId, { unitPrice: '101', override })).rejects.toThrow('above the ceiling of 100');
  });

  it('hold calls and amendments alike, also when two are made at once', async () => {
    const both = await Promise.allSettled(
      ['2024-07-24', '2024-07-25'].map((date) => callEvent(programId, { id: date, date, unitPrice: '100' })),
    );
    expect(both.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    const { id } = both.find(({ value }) => value).value;
    await expect(amend(id, { unitPrice: '101' })).rejects.toThrow('ceiling');
    await expect(amend(id, { end: '18:30' })).rejects.toThrow('would cost about 300, and 250 is left');
    await callEvent(programId, { id: 'beyond', date: '2024-08-01', unitPrice: '100' });
  });

  it('go by what was measured, once it is', async () => {
    const saving = { '2024-07-24T17:00': '0.7', '2024-07-25T17:00': '0.7' };
    await sendFile(
      uploadReadings,
      'text/csv',
      HEADER,
      ...flatReadings(site(1), '2024-07-01', '2024-07-23', '1'),
      ...flatReadings(site(1), '2024-07-24', '2024-07-25', '1', saving),
    );
    await platform.advanceTo('2024-07-26T09:00');
    // One site has saved 0.3 kWh, or 0.27 against a reference day with its own saving. The other's readings are awaited.
    expect(['130', '127']).toContain(await committed());
    await callEvent(programId, { id: 'more', date: '2024-07-29', unitPrice: '60' });
  });

  it('come with a warning where daily events would leave the sites without a baseline', async () => {
    await setLimits({ mostUnitPrice: null, budget: null });
    const warningsOn = async (date) =>
      (await call(previewEvent, { programId, body: { ...EVENT, id: undefined, date, cause: 'other' } })).warnings;
    // A holiday's baseline needs four of the twelve or more that lie within 45 days.
    const weekends = [
      '09-14',
      '09-15',
      '09-16',
      '09-21',
      '09-22',
      '09-23',
      '09-28',
      '09-29',
      '10-05',
      '10-06',
      '10-12',
    ];
    for (const day of weekends) await callEvent(programId, { id: day, date: `2024-${day}` });
    expect(await warningsOn('2024-10-13')).toEqual([]);
    await callEvent(programId, { id: 'one-more', date: '2024-10-13' });
    await callEvent(programId, { id: 'and-another', date: '2024-10-14' });
    expect(await warningsOn('2024-10-19')).toMatchObject([{ code: 'many-without-baseline', values: { percent: 100 } }]);
  });
});

describeWith(['postgres'], 'a second approver', () => {
  const platform = new TestPlatform('embedded', onTheFirst);
  const { call, copyProgram, sendFile, addContracts, addMembers, callEvent, inbox } = retailerOf(platform);
  const { statements, correct, totals } = accountsOf(platform);
  const programId = 'guarded';
  const { reward } = findShippedProgram(TOKYO_GAS);
  const people = {};

  const keyBy = async (maker, roles) =>
    platform.apiWith((await maker.call(createApiKey, { body: { name: 'staff', roles } })).secret);
  const setRule = (id, fields?) =>
    call(setApprovalRule, {
      programId: id,
      body: { restatementsAbove: '1000', trustsAdminKey: true, reason: 'the audit', ...fields },
    });
  const uphold = (who, objectionId) =>
    who.call(decideObjection, {
      programId,
      objectionId,
      body: { status: 'upheld', reason: 'The meter was at fault.' },
    });
  async function objectWith(number, kwh) {
    const id = `o${number}`;
    await call(raiseObjection, {
      programId,
      body: { id, contractId: `c${number}`, period: '2024-07', reason: 'too little' },
    });
    await correct(number, '2024-07-24T17:00', kwh);
    await platform.catchUp();
    return id;
  }

  beforeAll(async () => {
    people.first = await keyBy(platform.api, ['admin']);
    people.firstAgain = await keyBy(people.first, ['operator']);
    people.second = await keyBy(platform.api, ['operator']);
    await copyProgram(TOKYO_GAS, programId);
    await copyProgram(TOKYO_GAS, 'any-time', { reward: { ...reward, corrections: 'any-time' } });
    await addContracts([1, 2, 3, 4]);
    await addMembers(programId, [1, 2, 3]);
    await addMembers('any-time', [4]);
    for (const id of [programId, 'any-time']) await callEvent(id, { unitPrice: '100' });
    await sendFile(
      uploadReadings,
      'text/csv',
      HEADER,
      ...[1, 2, 3, 4].flatMap((number) =>
        flatReadings(site(number), '2024-07-10', '2024-07-24', '100', { '2024-07-24T17:00': '99' }),
      ),
    );
    await platform.advanceTo('2024-08-01T09:00');
    for (const id of [programId, 'any-time']) {
      await call(closePeriod, { programId: id, period: '2024-07' });
      await setRule(id);
    }
    await platform.catchUp();
  });

  it('is not needed within the sum', async () => {
    expect(await uphold(people.first, await objectWith(1, '90'))).toMatchObject({ status: 'upheld' });
    expect((await statements(programId, 1)).at(-1)).toMatchObject({ kind: 'restated', amount: '1000' });
  });

  it('must be another person, who upholds it at the same sum', async () => {
    const objectionId = await objectWith(2, '50');
    expect(await uphold(people.first, objectionId)).toMatchObject({ status: 'open' });
    await expect(uphold(people.first, objectionId)).rejects.toThrow('must be upheld by a second person');
    await expect(uphold(people.firstAgain, objectionId)).rejects.toThrow('count as that person');

    await correct(2, '2024-07-24T17:00', '0');
    await platform.catchUp();
    expect(await call(previewObjection, { programId, objectionId })).toMatchObject({
      needsSecondApprover: true,
      proposedBy: null,
    });
    expect(await uphold(people.second, objectionId)).toMatchObject({ status: 'open' });
    expect([(await totals(2)).earned, (await inbox(2)).filter(({ kind }) => kind === 'objection')]).toEqual([
      '110',
      [],
    ]);

    expect(await uphold(people.firstAgain, objectionId)).toMatchObject({ status: 'upheld' });
    expect((await totals(2)).earned).toBe('11000');
  });

  it('is no other key of the admin key, unless that is trusted', async () => {
    await setRule(programId, { trustsAdminKey: false });
    const objectionId = await objectWith(3, '50');
    await uphold(people.first, objectionId);
    await expect(uphold(people.second, objectionId)).rejects.toThrow('count as that person');
    await setRule(programId, { restatementsAbove: null });
    expect(await uphold(people.first, objectionId)).toMatchObject({ status: 'upheld' });
  });

  it('is needed too where corrections post by themselves, and small ones add up', async () => {
    const earnedAfter = async (kwh) => {
      await correct(4, '2024-07-24T17:00', kwh);
      return (await totals(4)).earned;
    };
    expect([await earnedAfter('94'), await earnedAfter('89')]).toEqual(['660', '660']);
    expect((await call(listDifferences, { programId: 'any-time' })).items).toMatchObject([
      { amount: '500', status: 'open' },
    ]);

    const body = { id: 'a', kind: 'pay-difference', contractId: 'c4', period: '2024-07', reason: 'checked' };
    await people.first.call(proposeAdjustment, { programId: 'any-time', body });
    const approve = (who) =>
      who.call(decideAdjustment, { programId: 'any-time', adjustmentId: 'a', body: { status: 'approved' } });
    await expect(approve(people.firstAgain)).rejects.toThrow('count as that person');
    await approve(people.second);
    expect((await totals(4)).earned).toBe('1210');
  });
});

describeWith(['postgres'], 'what changes after an event', () => {
  const platform = new TestPlatform('embedded', onTheFirst);
  const { call, copyProgram, sendFile, addContracts, addMembers, callEvent, report } = retailerOf(platform);
  const { adjust, totals } = accountsOf(platform);
  const { closing, reward } = findShippedProgram(TOKYO_GAS);
  const upload = (number, changes) =>
    sendFile(
      uploadReadings,
      'text/csv',
      HEADER,
      ...flatReadings(site(number), '2024-07-10', '2024-07-26', '100', changes),
    );

  beforeAll(async () => {
    await copyProgram(TOKYO_GAS, 'capped');
    await copyProgram(TOKYO_GAS, 'patient', { closing: { ...closing, lateReadingDays: 14, holdsWhenMissing: null } });
    await addContracts([1, 2, 3]);
    await addMembers('capped', [1]);
    await addMembers('patient', [2, 3]);
    for (const id of ['capped', 'patient']) await callEvent(id, { unitPrice: '100' });
  });

  it('takes nothing that was earned back by a new cap', async () => {
    await copyProgram(TOKYO_GAS, 'capped', { reward: { ...reward, cap: '500' } });
    await callEvent('capped', { id: 'e2', date: '2024-07-26', unitPrice: '100' });
    await platform.advanceTo('2024-08-01T09:00');
    await upload(1, { '2024-07-24T17:00': '90', '2024-07-26T17:00': '99' });

    expect((await report('capped')).rewards).toMatchObject([{ amount: '1100' }]);
  });

  it('holds a large reward of a site that waited for its readings for a second person', async () => {
    await call(setApprovalRule, {
      programId: 'patient',
      body: { restatementsAbove: '1000', trustsAdminKey: true, reason: 'the audit' },
    });
    await call(closePeriod, { programId: 'patient', period: '2024-07' });
    await platform.catchUp();
    await upload(2, { '2024-07-24T17:00': '99' });
    await upload(3, { '2024-07-24T17:00': '0' });
    expect([(await totals(2)).earned, (await totals(3)).earned]).toEqual(['110', undefined]);

    await platform.advanceTo('2024-10-15T09:00');
    expect((await totals(3)).earned).toBeUndefined();
    await adjust('patient', 3, { kind: 'pay-difference', period: '2024-07' });
    expect((await totals(3)).earned).toBe('11000');
  });
});
