import {
  callEvent as callRoute,
  cancelEvent,
  discardDraft,
  getEvent,
  getMarketOutlook,
  listDrafts,
  listEvents,
  listTriggerDecisions,
  loadMarketFile,
  removeTrigger,
  replayTrigger,
  saveDraft,
  saveTrigger,
  setSpendingLimits,
} from '#contracts';
import { EVENT, NET_SAVINGS, reserveFile, site, spotFile } from '#fixtures';
import { describeWith, MailServer, TestPlatform } from '#testing';
import { retailerOf } from '../support/retailer';

const programId = NET_SAVINGS;
const HOME = { voltage: 'low', hasSmartMeter: true };
const STAFF = 'desk@example.com';
const dear = { '17:00': '80', '17:30': '120' };
const rule = {
  when: { kind: 'price-above', level: '50' },
  area: '03',
  hours: { from: '16:00', to: '20:00' },
  price: { kind: 'share', percent: 40, least: '10', most: '100' },
};

describeWith(['postgres'], 'triggers', () => {
  const smtp = new MailServer('STARTTLS');
  const platform = new TestPlatform('embedded', () => ({
    SETSUDEN_SIMULATED_TIME: '2024-07-01T09:00:00+09:00',
    ...smtp.settings,
  }));
  const { call, sendFile, addContracts, addMembers, callEvent, inbox } = retailerOf(platform);
  const load = (text) => sendFile(loadMarketFile, 'text/csv', text);
  const save = (fields?, triggerId = 'dear') =>
    call(saveTrigger, {
      programId,
      triggerId,
      body: { name: 'Dear evenings', mode: 'call', rule, tells: [STAFF], ...fields },
    });
  const decisions = async (triggerId = 'dear') => {
    await platform.catchUp();
    return (await call(listTriggerDecisions, { programId, triggerId })).items;
  };
  const decisionAt = async (time, triggerId?) => {
    await platform.advanceTo(time);
    return (await decisions(triggerId))[0];
  };
  const eventsOn = async (date) => (await call(listEvents, { programId })).items.filter((event) => event.date === date);
  const subjects = () => smtp.to(STAFF).map(({ subject }) => subject.replace(/.* \/ /, ''));

  beforeAll(async () => {
    await addContracts([1, 2], HOME);
    await addContracts([3], { ...HOME, supplyPoint: site(3).replace('03', '06') });
    await addMembers(programId, [1, 3]);
  });

  it('wait for their hours and their data, say that it is missing, and call as soon as it comes', async () => {
    await expect(save({ rule: { ...rule, area: null } })).rejects.toThrow('rule.area: is needed');
    await save();
    expect(await decisionAt('2024-07-01T12:59')).toBeUndefined();
    expect(await decisionAt('2024-07-01T13:00')).toMatchObject({
      date: '2024-07-02',
      outcome: 'no-data',
      isFinal: false,
    });
    await platform.advanceTo('2024-07-01T14:00');
    expect((await call(getMarketOutlook, {})).alerts).toMatchObject([{ code: 'trigger-lacks-data' }]);

    const { id: loadId } = await load(spotFile({ '2024-07-02': dear }));
    const [{ eventId }] = await decisions();
    expect(await call(getEvent, { programId, eventId })).toMatchObject({
      id: '2024-07-02-1700-dear',
      end: '18:00',
      unitPrice: '40',
      cause: 'spot-price',
      calledSites: 1,
      history: [{ by: 'a trigger', override: null, reasonPhrase: { code: 'price-is-above-level' } }],
      trigger: { isFinal: true, slots: expect.arrayContaining([{ start: '17:30', price: { value: '120', loadId } }]) },
    });
    expect((await inbox(1)).map(({ kind }) => kind)).toContain('call');
    expect((await call(getMarketOutlook, {})).alerts).toEqual([]);
    expect(subjects()).toEqual([
      'No event has been called for 2024-07-02',
      'An event was called for 2024-07-02, 17:00–18:00',
    ]);
  });

  it('fire once, whatever is cancelled, saved again, loaded or restarted', async () => {
    await call(cancelEvent, { programId, eventId: '2024-07-02-1700-dear', body: { reason: 'not after all' } });
    await call(removeTrigger, { programId, triggerId: 'dear' });
    await save({ expected: { revision: 0 } });
    await expect(save({ expected: { revision: 0 } })).rejects.toThrow("the trigger's revision");
    await load(spotFile({ '2024-07-02': { '19:00': '200' } }));
    await platform.restart();
    await platform.advanceTo('2024-07-01T17:00');
    expect(await eventsOn('2024-07-02')).toMatchObject([{ isCancelled: true }]);
  });

  it('keep to the ceiling and the budget, and call once those are raised in time', async () => {
    await load(spotFile({ '2024-07-03': dear }));
    const limit = (mostUnitPrice, amount) => {
      const budget = { amount, from: '2024-07-01', through: '2024-07-03', kwhPerSiteHour: '1' };
      return call(setSpendingLimits, { programId, body: { mostUnitPrice, budget, reason: 'the plan' } });
    };
    await limit('39', '39');
    const blocked = await decisionAt('2024-07-02T13:00');
    expect(blocked).toMatchObject({ outcome: 'blocked', eventId: null });
    expect(blocked.reason.en).toMatch(/ceiling.*budget/);
    await limit('40', '40');
    expect((await decisionAt('2024-07-02T13:30')).outcome).toBe('fired');
  });

  it("count an operator's events against their limits, and override no rule", async () => {
    await load(spotFile({ '2024-07-04': dear, '2024-07-05': dear }));
    await callEvent(programId, { id: 'by-hand', date: '2024-07-06' });
    await save({ rule: { ...rule, mostPerWeek: 2 } });
    expect((await decisionAt('2024-07-03T13:00')).reason.code).toBe('trigger-week-is-full');
    await platform.advanceTo('2024-07-03T18:01');
    await save({ rule: { ...rule, when: { ...rule.when, leastMinutes: 30, mostMinutes: 30 } } });
    expect(await decisionAt('2024-07-04T13:00')).toMatchObject({ date: '2024-07-05', outcome: 'blocked' });
    expect([...(await eventsOn('2024-07-04')), ...(await eventsOn('2024-07-05'))]).toEqual([]);
  });

  it('do not make up for hours in which the platform did not run', async () => {
    await save();
    await save({ mode: 'off' });
    await platform.advanceTo('2024-07-08T09:00');
    await load(spotFile({ '2024-07-09': dear }));
    await save();
    expect(await decisionAt('2024-07-08T18:01')).toMatchObject({ date: '2024-07-09', outcome: 'missed' });
    expect(await eventsOn('2024-07-09')).toEqual([]);
    await save({ mode: 'off' });
  });

  it('propose a draft on a later forecast and never on a stale one, and tell no member', async () => {
    const tight = { ...rule, when: { kind: 'reserve-below', level: '5' }, price: { kind: 'fixed', unitPrice: '30' } };
    await platform.advanceTo('2024-07-09T09:00');
    await load(reserveFile('2024-07-08 18:00', '2024-07-10', { '18:00': '1' }));
    await save({ mode: 'propose', rule: tight }, 'tight');
    expect((await decisionAt('2024-07-09T13:00', 'tight')).reason.code).toBe('reserve-stale');
    await load(reserveFile('2024-07-09 13:00', '2024-07-10'));
    expect((await decisions('tight'))[0].outcome).toBe('not-met');
    await platform.advanceTo('2024-07-09T17:45');
    await load(reserveFile('2024-07-09 17:40', '2024-07-10', { '18:00': '2.5', '18:30': '3' }));
    await platform.catchUp();

    const [draft] = (await call(listDrafts, { programId })).items;
    expect(draft).toMatchObject({ savedBy: 'a trigger', event: { start: '18:00', end: '19:00', cause: 'other' } });
    expect(await eventsOn('2024-07-10')).toEqual([]);
    expect(smtp.to(STAFF).at(-1).text).toMatch(
      /確定を待っています[^]*falls to 2.5%[^]*\/staff\/drafts\/net-savings\/2024-07-10-1800-tight/,
    );
    await call(callRoute, { programId, body: draft.event });
    expect((await call(getEvent, { programId, eventId: draft.event.id })).trigger.mode).toBe('propose');

    const { days } = await call(replayTrigger, {
      programId,
      body: { rule: tight, from: '2024-07-10', through: '2024-07-10' },
    });
    expect(days).toMatchObject([{ outcome: 'fired', decidedAt: '2024-07-09T08:40:00.000Z' }]);
    await call(removeTrigger, { programId, triggerId: 'tight' });
  });

  describe('a scheduled call', () => {
    const schedule = (id, callAt, fields?) =>
      call(saveDraft, { programId, body: { ...EVENT, id, cause: 'other', callAt: `${callAt}:00+09:00`, ...fields } });

    it('is refused where it could not be in time', async () => {
      expect(await schedule('typo', '', { callAt: '2024-07-23T23:00:00+19:00' })).toMatchObject({
        callAt: '2024-07-23T04:00:00.000Z',
      });
      await call(discardDraft, { programId, eventId: 'typo', body: {} });
      await expect(schedule('past', '2024-07-09T17:45')).rejects.toThrow('callAt: must be later than now');
      await expect(schedule('late', '2024-07-24T14:01')).rejects.toThrow(/3 h before it starts$/);
    });

    it('takes those who are members at its time, and else stays a draft that says why', async () => {
      await schedule('first', '2024-07-23T10:00');
      await schedule('clashing', '2024-07-23T11:00');
      await addMembers(programId, [2]);
      await platform.advanceTo('2024-07-23T09:59');
      expect(await eventsOn('2024-07-24')).toEqual([]);
      await platform.advanceTo('2024-07-23T11:00');
      expect(await eventsOn('2024-07-24')).toMatchObject([
        { id: 'first', calledSites: 3, history: [{ by: 'admin key' }] },
      ]);
      const [left] = (await call(listDrafts, { programId })).items;
      expect([left.event.id, left.callAt, left.failure.en]).toEqual([
        'clashing',
        undefined,
        expect.stringContaining('first'),
      ]);
    });
  });
});
