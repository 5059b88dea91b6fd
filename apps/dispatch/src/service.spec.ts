import {
  acceptEvent,
  acceptOwnEvent,
  amendEvent,
  callEvent,
  callsChanged,
  cancelEvent,
  contractsChanged,
  discardDraft,
  eventChanged,
  getEvent,
  importCalls,
  importEvents,
  listCalls,
  listDrafts,
  listEvents,
  listOwnEvents,
  membershipsChanged,
  previewEvent,
  programPublished,
  programRescheduled,
  saveDraft,
  shardOf,
} from '#contracts';
import { site } from '#fixtures';
import { findShippedProgram } from '#programs';
import { describeWith, refusalOf, TestService } from '#testing';
import { app } from './app';

const EVENT = { id: 'e1', date: '2024-07-24', start: '13:00', end: '15:00', direction: 'down', unitPrice: '10' };

// Time only moves on, so what needs the event's own day comes last.
describeWith(['postgres'], 'dispatch', () => {
  const service = new TestService(app, { startsAt: '2024-07-22T09:00' });
  const call = (route, input, caller = {}) => service.as(caller).call(route, input);
  const plan = (programId, fields?) => ({ programId, body: { ...EVENT, cause: 'spot-price', ...fields } });
  const about = (programId, body?) => ({ programId, eventId: 'e1', body });
  const memberAt = (number) => ({ contractId: `c${number}`, supplyPoint: site(number), startsOn: '2024-04-01' });

  async function refusal(route, input, caller = {}) {
    const en = await refusalOf(call(route, input, caller));
    const ja = await refusalOf(call(route, input, { ...caller, language: 'ja' }));
    expect(ja.code).toBe(en.code);
    const [status, code, field] = [en.status, en.code, en.errors?.[0]?.field];
    return { status, code, field, en: en.errors?.[0]?.reason, ja: ja.errors?.[0]?.reason };
  }

  function contract(number) {
    const { contractId: id, supplyPoint, startsOn } = memberAt(number);
    const states = [
      { from: null, customerId: 'k', plan: null, voltage: 'low', salesChannel: 'direct', meteringDay: 1 } as const,
    ];
    const record = { id, supplyPoint, startsOn, endsOn: null, isExporting: false, states, revision: 1 };
    return contractsChanged.of({ shard: shardOf(supplyPoint), contracts: [record] });
  }

  function membership(programId, number, { endsOn = null as string | null, revision = 1 } = {}) {
    const { startsOn, ...member } = memberAt(number);
    const standing = { spans: [{ startsOn, endsOn }], end: null, contacts: [], consents: [] };
    const record = { programId, ...member, ...standing, isImported: false, revision };
    return membershipsChanged.of({ shard: shardOf(member.supplyPoint), memberships: [record] });
  }

  /** Tokyo Gas's rules, under an id that one test has to itself. */
  const addProgram = (id, numbers) =>
    service.deliver(
      programPublished.of({
        version: 1,
        effectiveOn: null,
        document: { ...findShippedProgram('tokyo-gas-2024')!, id },
      }),
      ...numbers.flatMap((number) => [contract(number), membership(id, number)]),
    );

  const announcedCalls = async (programId) =>
    (await service.published(callsChanged))
      .filter(({ event }) => event.programId === programId)
      .flatMap(({ calls }) => calls);

  it('has entities that match its tables', async () => {
    const copies = ['contracts', 'memberships', 'event_totals'];
    const market = ['market_loads', 'market_days', 'trigger_decisions', 'value_assumptions'];
    const sqlTables = [...copies, ...market, 'calls', 'comparisons', 'compared_months', 'compared_sites'];
    expect(await service.entityMismatches({ sqlTables })).toEqual([]);
  });

  describe('calling an event', () => {
    it('calls each member once, however often it is asked, and records who asked', async () => {
      await addProgram('called', [1, 2]);
      const event = await call(callEvent, plan('called', { causeNote: '80 yen' }), { actor: 'sato (key 1)' });

      expect(event).toMatchObject({
        status: 'called',
        calledSites: 2,
        history: [{ by: 'sato (key 1)', action: 'call', code: 'call', reason: '80 yen' }],
      });
      expect(await call(callEvent, plan('called'))).toEqual(event);
      expect(await service.published(eventChanged)).toMatchObject([{ id: 'e1', revision: 1 }]);
      expect((await announcedCalls('called')).map(({ contractId }) => contractId).sort()).toEqual(['c1', 'c2']);
    });

    it('refuses other content under the same id', async () => {
      expect(await refusal(callEvent, plan('called', { end: '16:00' }))).toMatchObject({
        status: 409,
        code: 'differs-from-record',
        field: 'id',
        en: 'event e1 is on record with end "15:00"',
        ja: expect.stringMatching(/^節電要請「e1」は/),
      });
    });

    it.each([
      [{ end: '12:00' }, 'end', 'event-end-not-after-start', '終了時刻 12:00 は、開始時刻 13:00 より後に'],
      [{ direction: 'up' }, 'direction', 'direction-not-offered', 'down（下げ DR）だけです'],
      [{ unitPrice: undefined }, 'unitPrice', 'unit-price-needed', '単価の指定が必要です'],
      [{ target: { areas: ['3'] } }, 'target.areas[0]', 'expected-grid-area', '2桁の数字'],
    ])('names the field at fault in %j', async (fields, field, code, ja) => {
      const refused = await refusal(callEvent, plan('called', { id: 'bad', ...fields }));
      expect(refused).toMatchObject({ field, code, ja: expect.stringContaining(ja) });
    });

    it('previews each broken rule in both languages', async () => {
      const target = { supplyPoints: [site(1), site(99)] };
      const { brokenRules } = await call(previewEvent, plan('called', { date: '2024-10-01', end: '13:30', target }));

      expect(brokenRules.map(({ rule, reasonPhrase }) => [rule, reasonPhrase.code, reasonPhrase.ja])).toEqual([
        ['minimum-length', 'event-too-short', '節電要請の長さは60分以上にしてください'],
        ['months', 'event-outside-months', expect.stringContaining('7月、8月、9月')],
        ['listed-sites', 'listed-sites-not-targeted', expect.stringContaining(`1件（${site(99)} など）`)],
      ]);
      expect(brokenRules[0].reason).toBe('an event lasts 60 minutes or more');
    });

    it('names the first site that another event has, and can leave such sites out', async () => {
      await addProgram('rival', [3, 2, 1]);
      const { brokenRules } = await call(previewEvent, plan('rival'));

      expect(brokenRules).toMatchObject([
        {
          rule: 'overlap',
          reasonPhrase: { values: { count: 2, supplyPoint: site(1), eventId: 'e1', programId: 'called' } },
        },
      ]);
      await call(callEvent, plan('rival', { target: { skipsCalledSites: true } }));
      expect((await call(listCalls, about('rival'))).items).toMatchObject([{ contractId: 'c3' }]);
    });

    it('lists events a page at a time, from either end', async () => {
      await call(callEvent, plan('called', { id: 'e2', date: '2024-07-25' }));
      const first = await call(listEvents, { programId: 'called', limit: 1, newestFirst: 'true' });
      const second = await call(listEvents, { programId: 'called', limit: 1, newestFirst: 'true', after: first.next });

      expect([first, second]).toMatchObject([{ items: [{ id: 'e2' }] }, { items: [{ id: 'e1' }], next: null }]);
    });
  });

  it('keeps a draft until it is called or discarded', async () => {
    await addProgram('drafts', [10]);
    for (const id of ['e1', 'e2']) await call(saveDraft, plan('drafts', { id }));
    await call(saveDraft, plan('drafts', { id: 'e2', unitPrice: '20' }));
    await call(callEvent, plan('drafts'));

    const { items } = await call(listDrafts, { programId: 'drafts' });
    expect(items).toMatchObject([{ event: { id: 'e2', unitPrice: '20' } }]);
    expect(await call(discardDraft, { programId: 'drafts', eventId: 'e2' })).toEqual(items[0]);
    expect(await refusal(discardDraft, { programId: 'drafts', eventId: 'e2' })).toMatchObject({
      status: 404,
      code: 'draft-not-found',
    });
    expect(await refusal(saveDraft, plan('drafts'))).toMatchObject({ code: 'event-already-called', field: 'id' });
  });

  describe('changing an event', () => {
    it('announces every call again, and never lowers the price', async () => {
      await addProgram('amended', [20]);
      await call(callEvent, plan('amended'));
      const { history } = await call(amendEvent, about('amended', { unitPrice: '15', reason: 'hotter' }));

      expect(history[1]).toMatchObject({ code: 'amend', reason: 'hotter', unitPrice: '15' });
      expect(await announcedCalls('amended')).toHaveLength(2);
      expect(await refusal(amendEvent, about('amended', { unitPrice: '12', reason: 'cooler' }))).toMatchObject({
        code: 'unit-price-cannot-fall',
        en: 'members were told a price of 15, which never falls',
        ja: '参加者にお知らせ済みの単価（15）は引き下げられません',
      });
    });

    it("does not extend it into another event's hours", async () => {
      await call(callEvent, plan('amended', { id: 'next', start: '15:00', end: '16:00' }));
      expect(await refusal(amendEvent, about('amended', { end: '15:30', reason: 'longer' }))).toMatchObject({
        code: 'sites-already-called',
        en: `1 of the sites are already called at that time, such as ${site(20)} to event next of amended`,
      });
    });

    it('cancels it for a pause, with a reason in both languages, but not for a pause that was since lifted', async () => {
      await addProgram('paused', [21]);
      await call(callEvent, plan('paused'));
      const pause = (revision, endsOn) =>
        programRescheduled.of({
          programId: 'paused',
          pauses: [{ startsOn: '2024-07-22', endsOn }],
          endsOn: null,
          revision,
          by: 'sato',
        });

      await service.deliver(pause(2, '2024-07-23'), pause(1, null));
      expect((await call(getEvent, about('paused'))).status).toBe('called');
      await service.deliver(pause(3, null));

      expect((await call(getEvent, about('paused'))).history[1]).toMatchObject({
        by: 'sato',
        code: 'cancel',
        reason: 'the program is paused',
        reasonPhrase: { ja: 'プログラムの休止のため' },
      });
      expect(await refusal(amendEvent, about('paused', { end: '16:00', reason: 'longer' }))).toMatchObject({
        code: 'cancelled-event-not-amendable',
      });
    });
  });

  describe("a member's acceptance", () => {
    const accept = (programId, number) =>
      [acceptOwnEvent, { ...about(programId), contractId: `c${number}` }, { member: memberAt(number) }] as const;

    it('is recorded and announced once, and shown to the member', async () => {
      await addProgram('accepted', [30, 31]);
      await call(callEvent, plan('accepted'));
      await call(callEvent, plan('accepted', { id: 'e2', date: '2024-07-25' }));
      await call(...accept('accepted', 30));
      await call(acceptEvent, { ...about('accepted'), supplyPoint: site(30) });

      expect((await announcedCalls('accepted')).filter(({ isAccepted }) => isAccepted)).toMatchObject([
        { contractId: 'c30', revision: 2 },
      ]);
      expect((await call(listOwnEvents, { contractId: 'c30' }, { member: memberAt(30) })).items).toMatchObject([
        { id: 'e2', isAccepted: false },
        { id: 'e1', isAccepted: true },
      ]);
    });

    it('is refused while the call is withdrawn', async () => {
      await service.deliver(membership('accepted', 31, { endsOn: '2024-07-24', revision: 2 }));
      expect(await call(getEvent, about('accepted'))).toMatchObject({ acceptedSites: 1, withdrawnSites: 1 });
      expect(await refusal(...accept('accepted', 31))).toMatchObject({ status: 409, code: 'call-is-withdrawn' });

      await service.deliver(membership('accepted', 31, { revision: 3 }));
      expect(await call(getEvent, about('accepted'))).toMatchObject({ withdrawnSites: 0 });
    });

    it('is refused for a cancelled event, and where the site was not called', async () => {
      expect(await refusal(...accept('paused', 21))).toMatchObject({
        code: 'event-is-cancelled',
        ja: '節電要請 e1 は中止になったため、ご参加いただけません',
      });
      expect(await refusal(...accept('accepted', 1))).toMatchObject({ status: 404, code: 'call-not-found' });
    });
  });

  describe('imported history', () => {
    const programId = 'history';
    const calls = (...rows) => ({
      programId,
      body: {
        calls: rows.map((row) => ({
          eventId: 'e1',
          supplyPoint: site(40),
          contractId: 'c40',
          isAccepted: true,
          ...row,
        })),
      },
    });

    it('takes events and their calls, and counts those who were no members', async () => {
      await addProgram(programId, [40]);
      const body = { events: [{ ...EVENT, date: '2024-07-01' }] };
      expect(await call(importEvents, { programId, body, dryRun: 'true' })).toMatchObject({ created: 1 });
      expect(await refusal(getEvent, about(programId))).toMatchObject({ status: 404, code: 'event-not-found' });

      await call(importEvents, { programId, body });
      expect(await call(importCalls, calls({}, { supplyPoint: site(1), contractId: 'c1' }))).toMatchObject({
        created: 2,
        nonMembers: 1,
      });
      expect(await call(getEvent, about(programId))).toMatchObject({ calledSites: 2, history: [{ code: 'import' }] });
    });

    it('names every bad row', async () => {
      const { errors } = await refusalOf(call(importCalls, calls({ eventId: 'none' }, { contractId: 'c1' })));
      expect(errors).toMatchObject([
        { field: 'calls[0]', code: 'imported-event-not-found' },
        { field: 'calls[1]', code: 'contract-not-at-site' },
      ]);
    });

    it('shares no period with live events', async () => {
      expect(await refusal(callEvent, plan(programId, { id: 'live' }))).toMatchObject({
        code: 'period-holds-imported-events',
        field: 'date',
      });
      const input = { programId: 'called', body: { events: [{ ...EVENT, id: 'old' }] } };
      expect(await refusal(importEvents, input)).toMatchObject({
        code: 'period-holds-live-events',
        field: 'events[0]',
      });
    });
  });

  it('can neither cancel an event that runs, nor take an acceptance once it has ended', async () => {
    const cancellation = about('called', { reason: 'eased' });
    await service.advanceTo('2024-07-24T13:00');
    expect(await refusal(cancelEvent, cancellation)).toMatchObject({ code: 'running-event-not-cancellable' });

    await service.advanceTo('2024-07-24T15:00');
    expect(await refusal(cancelEvent, cancellation)).toMatchObject({ code: 'ended-event-not-cancellable' });
    expect(await refusal(acceptEvent, { ...about('called'), supplyPoint: site(1) })).toMatchObject({
      code: 'event-has-ended',
      en: 'event e1 has ended, and can no longer be accepted',
      ja: '節電要請 e1 はすでに終了したため、参加の受付を締め切りました',
    });
  });
});
