import { randomUUID } from 'node:crypto';
import {
  callsChanged,
  callsMarked,
  contractsChanged,
  daysMarked,
  DayBatch,
  daysRecorded,
  demandRequested,
  demandSummed,
  estimateEvent,
  excludeDay,
  explainOwnResult,
  explainResult,
  getEventTotals,
  getExpectedBaseline,
  getOwnExpectedBaseline,
  liftExclusion,
  listExcludedDays,
  listEventResults,
  listIncompleteEvents,
  measurementsMarked,
  membersMarked,
  monthExpired,
  programPublished,
  shardOf,
  sitesMeasured,
} from '#contracts';
import { addDays, emptyDay, MISSING, parseDay, WHOLE_DAY } from '#domain';
import { site } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, refusalOf, TestService } from '#testing';
import { app } from './app';

const programId = 'tokyo-gas-2024';

/** Each is from 17:00 to 18:00 on Wednesday, July 24, and each site is called to one of them. */
const eventOf = (key, id, more = {}) => ({
  key,
  id,
  programId,
  programVersion: 1,
  date: '2024-07-24',
  start: '17:00',
  end: '18:00',
  direction: 'down',
  unitPrice: '33',
  period: '2024-07',
  cause: 'other',
  controlGroup: null,
  firstRelevantDate: '2024-06-23',
  isImported: false,
  isCancelled: false,
  revision: 1,
  ...more,
});
const EVENING = eventOf(1, 'evening');

function contractOf(number, more = {}) {
  const facts = { plan: null, voltage: 'low', salesChannel: 'direct', meteringDay: 1 };
  const states = [{ from: null, customerId: `u${number}`, ...facts }];
  const contract = { id: `c${number}`, supplyPoint: site(number), startsOn: '2024-04-01', endsOn: null, states };
  const contracts = [{ ...contract, isExporting: false, revision: 1, ...more }];
  return contractsChanged.of({ shard: shardOf(site(number)), contracts });
}

function callOf(number, event, more = {}) {
  const call = { supplyPoint: site(number), contractId: `c${number}`, isAccepted: false, isHeldBack: false };
  const calls = [{ ...call, isWithdrawn: false, revision: 1, ...more }];
  return callsChanged.of({ shard: shardOf(site(number)), event, calls });
}

/** The site uses 10 kWh a half hour, but from 17:00 to 18:00 the given Wh. */
function daysOf(number, eveningWhByDate, revision = 1, slots = WHOLE_DAY) {
  const dates = Object.keys(eveningWhByDate);
  const days = dates.map((date) => {
    const wh = emptyDay().fill(10_000).fill(eveningWhByDate[date], 34, 36);
    return { site: site(number), day: parseDay(date), wh, ...slots };
  });
  const span = { shard: shardOf(site(number)), firstDate: dates[0], lastDate: dates.at(-1) };
  return daysRecorded.of({ ...span, revision, packedParts: DayBatch.of(days).bytes.toString('base64') });
}

const USUAL = Object.fromEntries(Array.from({ length: 23 }, (_, index) => [addDays('2024-07-01', index), 10_000]));
const historyOf = (number, eventWh, more = {}) => daysOf(number, { ...USUAL, ...more, '2024-07-24': eventWh });

describeWith(['postgres'], 'baseline', () => {
  const service = new TestService(app, { startsAt: '2024-07-24T09:00' });

  const address = (number, eventId = 'evening') => ({ programId, eventId, supplyPoint: site(number) });
  const resultOf = (number, eventId?) => service.api.call(explainResult, address(number, eventId));
  const totalsOf = (eventId) => service.api.call(getEventTotals, { programId, eventId });
  const resultsOf = async (eventId, ...numbers) =>
    (await service.api.call(listEventResults, { programId, eventId, supplyPoints: numbers.map(site).join() })).items;
  const announced = async (number) =>
    (await service.published(sitesMeasured))
      .flatMap(({ measurements }) => measurements)
      .filter(({ supplyPoint }) => supplyPoint === site(number));
  const memberOf = (number, more = {}) => ({
    contractId: `c${number}`,
    supplyPoint: site(number),
    startsOn: '2024-04-01',
    ...more,
  });

  /** The refusal's status and code, and its sentence in each language. */
  async function refusal(route, input, member?) {
    const [en, ja] = await Promise.all(
      ['en', 'ja'].map((language) => refusalOf(service.as({ language, member }).call(route, input))),
    );
    expect(ja.code).toBe(en.code);
    return { status: en.status, code: en.code, en: en.detail, ja: ja.detail };
  }

  beforeAll(() =>
    service.deliver(
      programPublished.of({ version: 1, effectiveOn: null, document: findShippedProgram(programId) }),
      ...[1, 2].flatMap((number) => [contractOf(number), callOf(number, EVENING)]),
      historyOf(1, 7000, { '2024-07-23': 14_000 }),
      historyOf(2, MISSING),
    ),
  );

  it('has entities that match its tables', async () => {
    const bulk = ['call_blocks', 'contract_blocks', 'measurement_blocks', 'event_sums', 'observations', 'appraisals'];
    const queues = ['due_blocks', 'due_demand_sums', 'close_markers', 'due_appraisals', 'trials'];
    expect(await service.entityMismatches({ sqlTables: [...bulk, ...queues] })).toEqual([]);
  });

  describe('before an event', () => {
    it('gives the baseline to expect', async () => {
      expect(await service.api.call(getExpectedBaseline, address(1))).toMatchObject({
        willBeAdjusted: true,
        slots: [{ baselineKwh: '11' }, { baselineKwh: '11' }],
      });
    });

    it('expects none for a site that is not called', async () => {
      expect(await refusal(getExpectedBaseline, address(9))).toEqual({
        status: 404,
        code: 'standing-call-not-found',
        en: `there is no standing call to ${site(9)} for event evening of ${programId}`,
        ja: expect.stringContaining('節電要請 evening の対象ではない'),
      });
    });

    it('measures nothing yet', async () => {
      expect(await announced(1)).toEqual([]);
      expect(await refusal(explainResult, address(1))).toMatchObject({
        code: 'measurement-not-found',
        en: expect.stringContaining('a called site is measured once the event has ended'),
        ja: expect.stringContaining('節電要請の終了後に算定します'),
      });
    });
  });

  describe('once it has ended', () => {
    beforeAll(() => service.advanceTo('2024-07-24T18:00'));

    it('measures and announces each site, and takes no missing reading for zero', async () => {
      expect(await resultOf(1)).toMatchObject({ status: 'measured', kwh: '8', revision: 1 });
      expect(await announced(1)).toMatchObject([{ status: 'measured', parts: String(8000 * 24), partsPerWh: 24 }]);
      expect(await announced(2)).toMatchObject([{ status: 'missing-data', lackingDays: ['2024-07-24'] }]);
      expect((await service.api.call(listIncompleteEvents, {})).items).toMatchObject([
        { id: 'evening', sites: 2, missingSites: 1 },
      ]);
    });

    it("lists some sites' quantities, with none for missing readings", async () => {
      expect(await resultsOf('evening', 2, 1, 99)).toEqual([
        { supplyPoint: site(1), status: 'measured', kwh: '8' },
        { supplyPoint: site(2), status: 'missing-data', kwh: null },
      ]);
      const supplyPoints = Array(101).fill(site(1)).join();
      expect(await refusal(listEventResults, { programId, eventId: 'evening', supplyPoints })).toMatchObject({
        code: 'expected-supply-points',
      });
    });

    it('adds a revision for late readings, keeps the one before, and moves the totals', async () => {
      await service.deliver(daysOf(2, { '2024-07-24': 9000 }, 2));

      expect((await announced(2)).at(-1)).toMatchObject({ revision: 2, status: 'measured', causes: ['readings'] });
      expect(await service.api.call(explainResult, { ...address(2), revision: 1 })).toMatchObject({
        status: 'missing-data',
      });
      expect(await totalsOf('evening')).toMatchObject({
        results: { measured: 2, 'missing-data': 0 },
        kwh: '10',
        baselineKwh: '42',
        actualKwh: '32',
        slots: Array(2).fill({ baselineKwh: '21', actualKwh: '16' }),
        control: null,
      });
      expect(await resultsOf('evening', 2)).toMatchObject([{ status: 'measured', kwh: '2' }]);
      expect((await service.api.call(listIncompleteEvents, {})).items).toEqual([]);
    });

    it('adds none for an older revision of a day, or for a change that makes no difference', async () => {
      await service.deliver(daysOf(2, { '2024-07-24': 1000 }, 1), daysOf(2, { '2024-07-01': 1000 }, 2));
      expect(await announced(2)).toHaveLength(2);
    });

    it('estimates the next event by it', async () => {
      const planned = { programId, sites: 100, start: '17:00', end: '19:00', direction: 'down', unitPrice: '10' };
      expect(await service.api.call(estimateEvent, planned)).toMatchObject({
        eventIds: ['evening'],
        estimate: { expected: { kwh: '1000', cost: '10000' } },
      });
    });

    it('has no totals for an unknown event', async () => {
      expect(await refusal(getEventTotals, { programId, eventId: 'none' })).toMatchObject({
        code: 'event-with-calls-not-found',
        en: `there is no event none with calls in program ${programId}`,
        ja: expect.stringContaining('節電要請 none がないか'),
      });
    });

    it('waits for a contract that comes after its call, and takes a withdrawn call back', async () => {
      const event = eventOf(2, 'withdrawn');
      await service.deliver(callOf(3, event), historyOf(3, 7000));
      expect(await announced(3)).toEqual([]);

      await service.deliver(contractOf(3));
      await service.deliver(callOf(3, event, { isWithdrawn: true, revision: 2 }));

      expect(await announced(3)).toMatchObject([{ status: 'measured' }, { status: 'void', causes: ['participation'] }]);
      expect(await totalsOf('withdrawn')).toMatchObject({ results: { measured: 0 }, kwh: '0', slots: [] });
      expect(await resultsOf('withdrawn', 3)).toEqual([]);
      expect(await refusal(explainResult, address(3, 'withdrawn'))).toMatchObject({
        code: 'measurement-taken-back',
        en: expect.stringContaining('turned out to be no member'),
        ja: expect.stringContaining('参加期間外だった'),
      });
    });

    it('observes a site that is held back, and does not measure it', async () => {
      const event = eventOf(3, 'trial', { controlGroup: { percent: 50, seed: 'seed' } });
      await service.deliver(
        ...[4, 5].flatMap((number) => [contractOf(number), historyOf(number, 7000)]),
        callOf(4, event),
        callOf(5, event, { isHeldBack: true }),
      );

      expect(await announced(5)).toEqual([]);
      expect(await totalsOf('trial')).toMatchObject({
        results: { measured: 1 },
        control: { calledSites: 1, heldBackSites: 1, effect: null },
      });
    });

    describe('a member', () => {
      const own = { programId, eventId: 'evening', contractId: 'c1' };

      it("reads their own result, and not an earlier tenant's", async () => {
        expect(await service.as({ member: memberOf(1) }).call(explainOwnResult, own)).toMatchObject({ kwh: '8' });
        const tenant = memberOf(1, { contractId: 'next' });
        expect(await refusal(explainOwnResult, { ...own, contractId: 'next' }, tenant)).toMatchObject({
          code: 'measurement-not-found',
        });
      });

      it("who has taken the contract over is told how many of the predecessor's days are kept, and nothing of them", async () => {
        const successor = service.as({ member: memberOf(1, { startsOn: '2024-07-22', takenOverOn: '2024-07-22' }) });
        const result = await successor.call(explainOwnResult, own);
        const expected = await successor.call(getOwnExpectedBaseline, own);
        const referenceDays = { lowUseThresholdKwh: null, takeover: { on: '2024-07-22', keptDays: 2 } };

        expect(result).toMatchObject({
          kwh: '8',
          baselineDays: ['2024-07-22', '2024-07-23'],
          explanation: { referenceDays, adjustment: { slots: [], kwh: '0' }, slots: [{ baselineKwh: '11' }, {}] },
        });
        expect(expected).toMatchObject({ referenceDays });
        expect(JSON.stringify([result, expected])).not.toMatch(/2024-07-(1\d|2[01])/);
      });

      it('is not shown an event that falls after they pass the contract on', async () => {
        expect(await refusal(getOwnExpectedBaseline, own, memberOf(1, { passesOn: '2024-07-24' }))).toMatchObject({
          code: 'standing-call-not-found',
        });
      });

      it('is not shown days from before their contract', async () => {
        expect(await refusal(explainOwnResult, own, memberOf(1, { startsOn: '2024-07-22' }))).toEqual({
          status: 404,
          code: 'measurement-outside-contract',
          en: 'revision 1 for event evening holds days from outside your contract',
          ja: '節電要請 evening の算定結果（第1版）は、ご契約期間外の日を含むため表示できません',
        });
      });
    });

    describe('an excluded day', () => {
      const body = { id: 'outage', date: '2024-07-23', supplyPoints: [site(1)], reason: '停電' };

      it('leaves the baselines of its sites, and is recorded once', async () => {
        const exclusion = await service.as({ actor: 'sato (key 1)' }).call(excludeDay, { programId, body });

        expect(exclusion.history).toMatchObject([
          { by: 'sato (key 1)', action: 'exclude', code: 'exclude', reason: '停電' },
        ]);
        expect(await service.api.call(excludeDay, { programId, body })).toEqual(exclusion);
        expect((await announced(1)).at(-1)).toMatchObject({ revision: 2, causes: ['excluded-day'] });
        expect([(await resultOf(1)).kwh, (await resultOf(2)).revision]).toEqual(['6', 2]);
      });

      it('is refused under the same id with another date', async () => {
        expect(await refusal(excludeDay, { programId, body: { ...body, date: '2024-07-22' } })).toEqual({
          status: 409,
          code: 'differs-from-record',
          en: 'id: exclusion outage is on record with date "2024-07-23"',
          ja: expect.stringContaining('除外日「outage」は、異なる内容'),
        });
      });

      it('counts again once it is lifted', async () => {
        await service.api.call(liftExclusion, { programId, exclusionId: 'outage', body: { reason: '誤り' } });
        await service.catchUp();

        expect(await resultOf(1)).toMatchObject({ kwh: '8', revision: 3 });
        expect((await service.api.call(listExcludedDays, { programId })).items).toMatchObject([
          { isLifted: true, history: [{ code: 'exclude' }, { code: 'lift', reason: '誤り' }] },
        ]);
      });

      it('cannot be lifted unless it exists', async () => {
        expect(await refusal(liftExclusion, { programId, exclusionId: 'none', body: { reason: '誤り' } })).toEqual({
          status: 404,
          code: 'exclusion-not-found',
          en: `there is no exclusion none in ${programId}`,
          ja: `${programId} に除外日 none は登録されていません`,
        });
      });
    });

    it("passes a close's marker on once, when every input has sent it", async () => {
      const marker = { closeId: randomUUID(), programId, requestedAt: '2024-07-24T09:00:00.000Z', shard: 7 };
      await service.deliver(membersMarked.of(marker), callsMarked.of(marker));
      expect(await service.published(measurementsMarked)).toEqual([]);

      await service.deliver(daysMarked.of(marker));
      expect(await service.published(measurementsMarked)).toEqual([marker]);
    });

    it('sums the demand of the directly sold contracts, and counts the readings that they lack', async () => {
      await service.deliver(contractOf(6));
      await service.deliver(
        demandRequested.of({ programId, listId: randomUUID(), from: '2024-07-24', through: '2024-07-24' }),
      );

      const shares = await service.published(demandSummed);
      const total = (figureOf) => shares.reduce((all, share) => all + figureOf(share), 0);
      expect(shares).toHaveLength(64);
      expect([total(({ slotsWh }) => slotsWh[34]), total(({ missingReadings }) => missingReadings)]).toEqual([
        4 * 7000 + 9000,
        48,
      ]);
    });

    describe('under a live feed', () => {
      const live = (key) => eventOf(key, `live${key}`);
      const halfHour = (number, wh, firstSlot, revision) =>
        daysOf(number, { '2024-07-24': wh }, revision, { firstSlot, endSlot: firstSlot + 1 });
      const untilFive = (number) => [
        contractOf(number),
        daysOf(number, USUAL),
        daysOf(number, { '2024-07-24': MISSING }, 1, { firstSlot: 0, endSlot: 34 }),
      ];

      it("waits for an event's last half hour, and measures once", async () => {
        await service.deliver(...untilFive(10), callOf(10, live(10)));
        await service.deliver(halfHour(10, 7000, 34, 2));
        expect(await announced(10)).toEqual([]);

        await service.deliver(halfHour(10, 7000, 35, 3));
        expect(await announced(10)).toMatchObject([
          { revision: 1, status: 'measured', causes: ['readings', 'participation'] },
        ]);
      });

      it('queues nothing for the half hours after its end', async () => {
        await service.query('ALTER TABLE due_blocks ADD CONSTRAINT none CHECK (false) NOT VALID');
        await service.deliver(halfHour(10, 7000, 36, 4));
        const stored = await service.query('SELECT FROM reading_layers WHERE first_slot = 36');
        await service.query('ALTER TABLE due_blocks DROP CONSTRAINT none');
        expect(stored).toHaveLength(1);
      });

      it("queues nothing for a contract's change that no measurement depends on", async () => {
        await service.query('ALTER TABLE due_blocks ADD CONSTRAINT none CHECK (false) NOT VALID');
        await service.deliver(contractOf(10, { endsOn: '2025-04-01', revision: 2 }));
        const exporting = service.deliver(contractOf(10, { isExporting: true, revision: 3 }));
        await expect(exporting).rejects.toThrow('"none"');
        await service.query('ALTER TABLE due_blocks DROP CONSTRAINT none; DELETE FROM bus.dead_letters');
      });

      it('keeps the highest revision of each half hour, in any order', async () => {
        await service.deliver(halfHour(10, 1000, 34, 9), daysOf(10, { '2024-07-24': 2000 }, 8));
        expect((await resultOf(10, 'live10')).explanation.slots).toMatchObject([
          { actualKwh: '1' },
          { actualKwh: '2' },
        ]);
      });

      it('stops waiting for a close', async () => {
        await service.deliver(...untilFive(11), callOf(11, live(11)));
        const requestedAt = '2024-07-24T09:00:00.000Z';
        const marker = { closeId: randomUUID(), programId, requestedAt, shard: shardOf(site(11)) };
        await service.deliver(...[membersMarked, callsMarked, daysMarked].map((message) => message.of(marker)));

        expect(await announced(11)).toMatchObject([{ status: 'missing-data' }]);
        expect(await service.published(measurementsMarked)).toContainEqual(marker);
      });

      it('stops waiting after two hours', async () => {
        await service.deliver(...untilFive(12));
        await service.deliver(callOf(12, live(12)));
        await service.advanceTo('2024-07-24T19:59');
        expect(await announced(12)).toEqual([]);
        await service.advanceTo('2024-07-24T20:00');
        expect(await announced(12)).toMatchObject([{ status: 'missing-data', causes: ['participation'] }]);
      });

      it('does not measure an event that was extended at its old end', async () => {
        const event = { ...live(13), start: '20:00', end: '21:00' };
        await service.deliver(historyOf(13, 7000), callOf(13, event));
        await service.deliver(contractOf(13));
        await service.deliver(callOf(13, { ...event, end: '22:00', revision: 2 }));
        await service.advanceTo('2024-07-24T21:00');
        expect(await announced(13)).toEqual([]);
        await service.advanceTo('2024-07-24T22:00');
        expect(await announced(13)).toMatchObject([{ revision: 1, status: 'measured' }]);
      });
    });

    it('keeps a measurement whose readings have expired', async () => {
      await service.deliver(monthExpired.of({ firstDate: '2024-07-01' }));
      await service.deliver(contractOf(1, { isExporting: true, revision: 2 }));

      expect(await service.query('SELECT FROM reading_layers')).toEqual([]);
      expect(await resultOf(1)).toMatchObject({ status: 'measured', kwh: '8', revision: 3 });
    });
  });
});
