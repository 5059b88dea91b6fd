import {
  createApiKey,
  createSignInLink,
  eraseCustomer,
  estimateEvent,
  findContracts,
  getCaller,
  getEventTotals,
  listEvents,
  listIncompleteEvents,
  listPeriods,
  redeemSignInLink,
  registerCustomers,
  closePeriod,
  uploadReadings,
} from '#contracts';
import { site } from '#fixtures';
import { describeWith, TestPlatform } from '#testing';
import { retailerOf } from '../support/retailer';

const programId = 'tokyo-gas-2024';

describeWith(['postgres'], 'the routes behind the console', () => {
  const platform = new TestPlatform('embedded', () => ({ SETSUDEN_SIMULATED_TIME: '2024-07-23T09:00:00+09:00' }));
  const { call, addContracts, addMembers, callEvent, change, upload } = retailerOf(platform);
  const totals = () => platform.catchUp().then(() => call(getEventTotals, { programId, eventId: 'e1' }));
  const estimate = (fields?) =>
    call(estimateEvent, {
      programId,
      sites: 100,
      start: '17:00',
      end: '19:00',
      direction: 'down',
      unitPrice: '30',
      ...fields,
    });

  beforeAll(async () => {
    await addContracts([1, 2, 3]);
    await addMembers(programId, [1, 2, 3]);
    await callEvent(programId);
    await callEvent(programId, { id: 'e2', date: '2024-08-02' });
  });

  it("keep an event's totals in step with its measurements, through a correction and a withdrawal", async () => {
    expect(await totals()).toMatchObject({ results: { measured: 0, 'missing-data': 0 }, kwh: '0', slots: [] });
    expect(await estimate()).toEqual({ eventIds: [], estimate: null, value: null });

    await platform.advanceTo('2024-07-25T09:00');
    await upload([1, 2]);
    expect(await totals()).toMatchObject({
      results: { measured: 2, 'missing-data': 1 },
      kwh: '10',
      slots: [
        { baselineKwh: '26.2', actualKwh: '14.5' },
        { baselineKwh: '26.2', actualKwh: '27' },
      ],
    });
    expect((await call(listIncompleteEvents, {})).items).toMatchObject([{ id: 'e1', missingSites: 1, sites: 3 }]);
    expect((await call(listIncompleteEvents, { from: '2024-07-25' })).items).toEqual([]);

    await call(uploadReadings, {
      body: { readings: [{ supplyPoint: site(1), start: '2024-07-24T17:00', kwh: '4.25' }] },
    });
    await change(3, 'cancellation', '2024-07-20');
    expect(await totals()).toMatchObject({
      results: { measured: 2, 'missing-data': 0 },
      kwh: '13',
      slots: [{ actualKwh: '11.5' }, {}],
    });
    expect((await call(listIncompleteEvents, {})).items).toEqual([]);
  });

  it('estimate from past events of the same direction, or from an assumption', async () => {
    // 13 kWh from two sites in an hour, times 100 sites for two.
    expect(await estimate()).toMatchObject({
      eventIds: ['e1'],
      estimate: { expected: { kwh: '1300', cost: '39000' } },
    });
    expect((await estimate({ direction: 'up' })).estimate).toBeNull();
    expect((await estimate({ kwhPerSiteHour: '0.125' })).estimate.expected).toEqual({ kwh: '25', cost: '750' });
    await expect(estimate({ end: '16:00' })).rejects.toThrow(/end/);
  });

  it('list events and periods from either end', async () => {
    await platform.advanceTo('2024-08-01T09:00');
    await call(closePeriod, { programId, period: '2024-07' });
    await platform.catchUp();
    const names = async (route, filters) =>
      (await call(route, { programId, ...filters })).items.map(({ id, period }) => id ?? period);
    const { next } = await call(listEvents, { programId, newestFirst: 'true', limit: 1 });

    expect(await names(listEvents, { newestFirst: 'true' })).toEqual(['e2', 'e1']);
    expect(await names(listEvents, { newestFirst: 'true', after: next })).toEqual(['e1']);
    expect(await names(listEvents, { from: '2024-07-25' })).toEqual(['e2']);
    expect(await names(listPeriods, { newestFirst: 'true' })).toEqual(['2024-08', '2024-07']);
    expect(await names(listPeriods, { skipsClosed: 'true' })).toEqual(['2024-08']);
  });

  it('find a contract however its name or number is typed, and no longer by a name that was erased', async () => {
    const customers = [
      { id: 'k1', name: 'サンプル　Ａｂｃ商店', kind: 'company' },
      { id: 'k3', name: '100% サンプル', kind: 'company' },
    ];
    await call(registerCustomers, { body: { customers } });
    const found = async (search) => (await call(findContracts, { search })).items.map(({ id }) => id).join();

    const searches = ['ｻﾝﾌﾟﾙ', 'ぷる abc', '%', '_', 'ｋ２', 'c3', '03', '03 0000 0000 0000 0000 0002', '0002'];
    expect(await Promise.all(searches.map(found))).toEqual(['c1,c3', 'c1', 'c3', '', 'c2', 'c3', 'c1,c2,c3', 'c2', '']);
    await call(eraseCustomer, { customerId: 'k3', body: { reason: 'Asked for.' } });
    expect(await found('サンプル')).toBe('c1');
  });

  it('let a sign-in link be used once, and no session renew itself', async () => {
    const key = await call(createApiKey, { body: { name: 'desk', roles: ['support'] } });
    const link = await platform.apiWith(key.secret).call(createSignInLink, {});
    const redeem = () =>
      fetch(platform.url + redeemSignInLink.path, {
        method: 'POST',
        headers: { authorization: `Bearer ${link.secret}` },
      });

    await expect(platform.apiWith(link.secret).call(getCaller, {})).rejects.toThrow('can only be exchanged');
    const answers = await Promise.all([redeem(), redeem()]);
    const [cookie, ...others] = answers.flatMap(({ headers }) => headers.getSetCookie());
    expect([cookie, others]).toEqual([expect.stringContaining('HttpOnly'), []]);
    const session = platform.apiWith(/=([^;]+)/.exec(cookie)[1]);
    expect(await session.call(getCaller, {})).toMatchObject({ actor: `desk (key ${key.id})`, roles: ['support'] });
    await expect(session.call(createSignInLink, {})).rejects.toThrow('only an API key');
    await expect(session.call(redeemSignInLink, {})).rejects.toThrow('unused sign-in link');
    await expect(platform.apiWith(key.secret).call(redeemSignInLink, {})).rejects.toThrow('unused sign-in link');
  });
});
