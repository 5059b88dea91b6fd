import pg from 'pg';
import {
  closeFinished,
  closePeriod,
  closeRequested,
  confirmClose,
  decideAdjustment,
  decideObjection,
  getClose,
  holdPeriod,
  listDifferences,
  listObjections,
  listOwnStatements,
  listPeriods,
  listStatements,
  membersTold,
  previewClose,
  previewObjection,
  proposeAdjustment,
  raiseObjection,
  releasePeriod,
  withdrawClose,
} from '#contracts';
import { IGRID, MARUBENI, SHIZUOKA, SIGN_UP, site, TOKYO_GAS } from '#fixtures';
import { waitUntil } from '#runtime';
import { describeWith, refusalOf } from '#testing';
import { TestSettlement } from '../test/settlement';

const WHY = { reason: 'as agreed' };
const JULY = { runs: { from: '2024-07-01', through: '2024-07-31' } };

describeWith(['postgres'], 'settlement does what was confirmed', () => {
  const service = new TestSettlement();
  const call = (route, input) => service.api.call(route, input);
  const totalOf = ({ closing: { contracts, amount, tax } }) => ({ contracts, amount, tax });
  const closeOf = ({ programId, id }) => call(getClose, { programId, closeId: id });
  const statementsOf = async (programId) =>
    (await call(listStatements, { programId })).items.map(
      ({ contractId, kind, amount }) => `${contractId} ${kind} ${amount}`,
    );

  async function july(programId, kwhBySite) {
    await service.open(programId, TOKYO_GAS, Object.keys(kwhBySite).map(Number));
    await service.measure(programId, kwhBySite);
    return { programId, period: '2024-07' };
  }

  async function closeAsShown(period) {
    const preview = await call(previewClose, period);
    return call(closePeriod, {
      ...period,
      body: { expected: { ...totalOf(preview), waitsFor: preview.closing.waitsFor } },
    });
  }

  async function barriersUp() {
    const finished = (await service.published(closeFinished)).map(({ closeId }) => closeId);
    return (await service.published(closeRequested)).filter(({ closeId }) => !finished.includes(closeId));
  }

  describe('a close whose total changes', () => {
    let period, close;
    const confirming = (amount, tax) => ({ ...period, closeId: close.id, body: { expected: { amount, tax } } });

    it('is refused with the difference, if it has changed by the request', async () => {
      period = await july('changing', { 1: 80, 2: 3 });
      await service.measure('changing', { 2: 4 });
      expect(await service.refusal(closePeriod, { ...period, body: { expected: { amount: '8300' } } })).toEqual({
        status: 409,
        code: 'changed-since-shown',
        field: 'expected.amount',
        en: 'the total before tax was 8,300 yen, and is now 8,400 yen',
        ja: '合計（税別）が変わりました（8,300円 → 8,400円）',
      });
      expect(await call(previewClose, period)).toMatchObject({ status: 'open', closeId: null });
    });

    it('waits and lets readings in, if it has changed by the barrier', async () => {
      close = await call(closePeriod, { ...period, body: { expected: { amount: '8400.0' } } });
      await service.measure('changing', { 1: 140 });
      await service.passBarriers();
      expect(await closeOf(close)).toMatchObject({
        status: 'held',
        waitsFor: ['confirmation'],
        confirmed: { contracts: 2, amount: '8400', tax: '840' },
        changedTo: { contracts: 2, amount: '14400', tax: '1440' },
        credits: 0,
      });
      expect((await call(listPeriods, { programId: 'changing' })).items).toMatchObject([
        { status: 'held', waitsFor: ['confirmation'] },
      ]);

      await service.measure('changing', { 2: 5 });
      expect(await barriersUp()).toEqual([]);
      expect(await statementsOf('changing')).toEqual([]);
    });

    it('is not begun by a second person, nor confirmed at a total that is out of date', async () => {
      expect(await service.refusal(closePeriod, { ...period, body: { expected: {} } })).toMatchObject({
        code: 'close-already-begun',
        ja: 'この期間の締めは、すでに tester が開始しています',
      });
      expect(await service.refusal(confirmClose, confirming('14400', '1440'))).toMatchObject({
        en: 'the total before tax was 14,400 yen, and is now 14,500 yen',
      });
    });

    it('checks the new total behind a new barrier, and then posts it', async () => {
      await call(confirmClose, confirming('14500', '1450'));
      await service.measure('changing', { 2: 6 });
      await service.passBarriers();
      expect(await closeOf(close)).toMatchObject({ status: 'held', changedTo: { amount: '14600' }, credits: 0 });

      await service.approver.call(confirmClose, confirming('14600', '1460'));
      expect(await service.refusal(confirmClose, confirming('14600', '1460'))).toMatchObject({
        code: 'close-awaits-no-confirmation',
      });
      await service.passBarriers();
      expect(await closeOf(close)).toMatchObject({ status: 'closed', changedTo: null, amount: '14600', tax: '1460' });
      expect((await call(previewClose, period)).history.at(-1)).toMatchObject({
        code: 'confirm-total',
        by: 'approver (key second)',
      });
      expect(await service.refusal(withdrawClose, { ...period, closeId: close.id, body: WHY })).toMatchObject({
        code: 'close-not-waiting',
      });
    });
  });

  describe('what changes while a close posts', () => {
    /** Keeps the ledger busy, as another close would, from before the barrier until `change` is in. */
    async function closeWhile(period, change) {
      const close = await closeAsShown(period);
      await service.catchUp();
      const other = new pg.Client(service.databaseUrl);
      await other.connect();
      await other.query(`SELECT pg_advisory_lock(hashtextextended('settlement.ledger', 0))`);
      const passing = service.passBarriers();
      try {
        await until(async () => (await closeOf(close)).status === 'posting');
        await change();
      } finally {
        await other.end();
        await passing;
      }
      return closeOf(close);
    }
    const until = async (holds) => expect(await waitUntil(holds, AbortSignal.timeout(60_000))).toBe(true);

    it('is a late difference, if it is a measurement', async () => {
      const period = await july('posting', { 3: 10 });
      let measuring;
      const close = await closeWhile(period, async () => {
        measuring = service.measure('posting', { 3: 25 });
        await until(async () => (await call(previewClose, period)).totals.amount === '2500');
      });
      await measuring;
      expect(close).toMatchObject({ status: 'closed', amount: '1000', tax: '100' });
      expect(await statementsOf('posting')).toEqual(['c3 final 1000']);
      expect((await call(listDifferences, { programId: 'posting' })).items).toMatchObject([
        { amount: '1500', causes: ['readings'] },
      ]);
    });

    it('is corrected after the close, if it is a membership', async () => {
      await service.open('leaving', IGRID, [4], JULY);
      await service.measure('leaving', { 4: 10 }, { period: '2024-07-24' });
      const close = await closeWhile({ programId: 'leaving', period: 'campaign' }, () =>
        // As the follower would, had it got the ledger's lock first.
        service.query(
          `UPDATE memberships SET standing = jsonb_set(standing, '{spans,0,endsOn}', '"2024-07-30"') WHERE contract_id = 'c4'`,
        ),
      );
      expect(close).toMatchObject({ status: 'closed', amount: '1000' });
      expect((await service.ledgerOf(4)).credits).toMatchObject([
        { amount: '1000' },
        { amount: '-1000', causes: ['conditions'] },
      ]);
    });
  });

  describe('the preview and the posting agree', () => {
    const success = { bonuses: [{ rule: 'success', id: 'success', times: 'each', leastKwh: '2', amount: '50' }] };
    const [inMonth, onDay] = [{ period: '2024-07' }, { period: '2024-07-24' }];

    // Of three members, one saves 3 kWh at each of two events, one has left, and one lacks the second event's readings.
    it.each([
      [TOKYO_GAS, 10, {}, '2024-07', inMonth, { contracts: 3, amount: '1100', tax: '110', bonuses: '0', forfeited: 0 }],
      [TOKYO_GAS, 20, success, '2024-07', inMonth, { contracts: 3, amount: '1300', tax: '110', bonuses: '200' }],
      [MARUBENI, 30, {}, '2024-07', inMonth, { contracts: 3, amount: '1100', tax: '0', forfeited: 0, deferred: 0 }],
      [IGRID, 40, JULY, 'campaign', onDay, { contracts: 2, amount: '700', tax: '0', forfeited: 1, deferred: 0 }],
      [SHIZUOKA, 50, {}, '2024-07-24', onDay, { contracts: 1, amount: '600', tax: '0', forfeited: 1, deferred: 1 }],
    ])('under %s (%i)', async (terms, first, changes, name, when, closing) => {
      const [stays, left, lacking] = [first, first + 1, first + 2];
      const period = { programId: `terms-${first}`, period: name };
      const { programId } = period;
      await service.open(programId, terms, [stays, left, lacking], changes);
      await service.deliver(service.membershipOf(programId, left, { endsOn: '2024-07-30' }));
      await service.measure(programId, { [stays]: 3, [left]: 2, [lacking]: 1 }, when);
      await service.measure(programId, { [stays]: 3, [left]: 2, [lacking]: null }, { ...when, id: 'second' });
      // Shizuoka's day is overdue, so the clock has begun its close, which a release then gives its total.
      await call(holdPeriod, { ...period, body: WHY });
      await service.passBarriers();
      const preview = await call(previewClose, period);
      expect(preview.closing).toMatchObject(closing);

      const { id } = await call(closePeriod, period);
      await call(releasePeriod, { ...period, body: { ...WHY, expected: totalOf(preview) } });
      await service.passBarriers();
      await service.passBarriers();
      const { amount, tax } = closing;
      expect(await closeOf({ programId, id })).toMatchObject({
        status: 'closed',
        confirmed: totalOf(preview),
        amount,
        tax,
      });
    });

    it('over more contracts than are read or posted at a time', async () => {
      const period = await july('many', { 59: 2 });
      const [id, supplyPoint] = [`'many-' || n`, `'04' || lpad(n::text, 20, '0')`];
      await service.query(
        `INSERT INTO contracts (id, supply_point, starts_on, states, revision)
           SELECT ${id}, ${supplyPoint}, starts_on, states, 1 FROM contracts, generate_series(1, 2100) n WHERE id = 'c59';
         INSERT INTO measurements SELECT event_key, ${supplyPoint}, ${id}, 1, status, baseline_days, parts, 1, 0, '{}'
           FROM measurements, generate_series(1, 2100) n WHERE contract_id = 'c59'`,
      );
      const close = await closeAsShown(period);
      await service.passBarriers();
      const sums = { amount: '420200', tax: '42020' };
      expect(await closeOf(close)).toMatchObject({
        status: 'closed',
        confirmed: { contracts: 2101, ...sums },
        credits: 2101,
        ...sums,
      });
    });

    it('and a sign-up discount has no period to close', async () => {
      await service.open('sign-up', SIGN_UP, [60]);
      const closing = { programId: 'sign-up', period: '2024-07', body: { expected: { amount: '0' } } };
      expect(await service.refusal(closePeriod, closing)).toMatchObject({ code: 'program-has-no-events' });
    });
  });

  describe('a reward that is set aside', () => {
    /** Resolves to the close that `begin` asks for, which cannot store this member's statement. */
    async function failingFor(number, begin) {
      await service.query(`ALTER TABLE statements ADD CONSTRAINT broken CHECK (contract_id <> 'c${number}') NOT VALID`);
      const close = await begin();
      await service.passBarriers().catch((error) => expect(error.message).toContain('"broken"'));
      await service.query('ALTER TABLE statements DROP CONSTRAINT broken');
      return closeOf(close);
    }
    async function replay({ setAside }) {
      await service.query(`UPDATE bus.dead_letters SET status = 'replaying' WHERE id IN (${setAside.deadLetterIds})`);
      await service.catchUp();
    }
    const tiers = [
      { leastKwh: '10', amount: '100' },
      { leastKwh: '20', amount: '300' },
    ];

    it.each([
      [201, { rule: 'success', times: 'first', leastKwh: '2', amount: '50' }, ['50']],
      [203, { rule: 'tiers', season: { fromMonth: 6, throughMonth: 9 }, tiers }, ['100', '200']],
    ])('is counted, and pays no bonus that another period has paid meanwhile (%i)', async (number, bonus, amounts) => {
      const programId = `spanning-${number}`;
      const [june, july] = ['2024-06', '2024-07'].map((period) => ({ programId, period }));
      await service.open(programId, TOKYO_GAS, [number, number + 1], { bonuses: [{ id: 'extra', ...bonus }] });
      await service.measure(programId, { [number]: 10, [number + 1]: 10 });
      const close = await failingFor(number, () => closeAsShown(july));
      const setAside = { sites: 1, deadLetterIds: [expect.any(Number)] };
      expect([close, await call(previewClose, july)]).toMatchObject([{ status: 'closed', setAside }, { setAside }]);

      await service.measure(programId, { [number]: 10 }, { date: '2024-06-24', period: '2024-06' });
      await service.close(programId, june.period);
      expect((await call(previewClose, june)).setAside).toEqual({ sites: 0, deadLetterIds: [] });
      await replay(close);
      const { credits } = await service.ledgerOf(number);
      const amountsOf = (kind) => credits.filter((credit) => credit.kind === kind).map(({ amount }) => amount);
      expect([amountsOf('reward'), amountsOf('bonus')]).toEqual([['1000', '1000'], amounts]);
      expect((await closeOf(close)).setAside.sites).toBe(0);
    });
  });

  describe('holds and gaps', () => {
    let period, shown;
    const releasing = (expected, acceptsGaps = false) => ({ ...period, body: { ...WHY, acceptsGaps, expected } });

    it('refuses a close that was said to post, once a colleague holds the period', async () => {
      period = await july('holding', { 70: 10, 71: null, 72: null, 73: null, 74: 1 });
      await service.approver.call(holdPeriod, {
        ...period,
        body: { reason: 'a meter is suspect', expected: { revision: 0 } },
      });
      expect(
        await service.refusal(closePeriod, { ...period, body: { expected: { waitsFor: ['gaps'] } } }),
      ).toMatchObject({
        ja: '締めを待たせる理由が変わりました（30分値の欠測 → 担当者による保留、30分値の欠測）',
      });
    });

    it('refuses a second hold, and names the first', async () => {
      expect(
        await service.refusal(holdPeriod, { ...period, body: { ...WHY, expected: { revision: 0 } } }),
      ).toMatchObject({
        en: 'approver has held the period: a meter is suspect',
      });
      expect(await call(holdPeriod, { ...period, body: WHY })).toMatchObject({ revision: 1 });
    });

    it('refuses a release that was shown no close, once there is one', async () => {
      await closeAsShown(period);
      await service.passBarriers();
      expect(await service.refusal(releasePeriod, releasing({ revision: 1, closeId: null }))).toMatchObject({
        field: 'expected.closeId',
      });
    });

    it('accepts only the gaps that were shown', async () => {
      shown = await call(previewClose, period);
      expect(shown.waitsFor).toEqual(['operator', 'gaps']);
      await service.measure('holding', { 74: null });
      expect(await service.refusal(releasePeriod, releasing({ gaps: shown.gaps }, true))).toMatchObject({
        en: 'the list of gaps was 3 of 5 sites in area 03 on 2024-07-24, and is now 4 of 5 sites in area 03 on 2024-07-24',
      });
      expect(await service.refusal(releasePeriod, releasing(totalOf(shown), true))).toMatchObject({
        field: 'expected.amount',
      });
    });

    it('posts the total that the release was shown, and refuses a second release', async () => {
      shown = await call(previewClose, period);
      const release = releasing(
        { ...totalOf(shown), revision: 1, closeId: shown.closeId, isDue: false, gaps: shown.gaps },
        true,
      );
      await service.approver.call(releasePeriod, release);
      await service.passBarriers();
      expect(await call(previewClose, period)).toMatchObject({ status: 'closed', posted: { amount: '1000' } });
      expect(await service.refusal(releasePeriod, release)).toMatchObject({
        en: 'approver has already released the period',
      });
      expect(await service.refusal(releasePeriod, releasing({}))).toMatchObject({ code: 'period-not-held' });
    });
  });

  describe('an objection', () => {
    const programId = 'objected';
    const raise = (id) =>
      call(raiseObjection, { programId, body: { id, contractId: 'c80', period: '2024-07', reason: 'too low' } });
    const upholding = (objectionId, expected) => ({
      programId,
      objectionId,
      body: { status: 'upheld', reason: `answer to ${objectionId}`, expected },
    });
    const answers = async () =>
      (await service.published(membersTold))
        .flatMap(({ notices }) => notices)
        .filter(({ kind }) => kind === 'objection')
        .map(({ text }) => text);
    const listed = async (filters = {}) => (await call(listObjections, { programId, ...filters })).items;
    async function seenByMember() {
      const member = { contractId: 'c80', supplyPoint: site(80), startsOn: '2024-04-01', customerId: 'u80' };
      const { items } = await service.as({ member }).call(listOwnStatements, { programId, contractId: 'c80' });
      return items[0].objections;
    }
    let closeId;

    it('shows the old and the new sum, and is not upheld at another', async () => {
      await july(programId, { 80: 10 });
      await service.close(programId);
      await raise('o1');
      await service.measure(programId, { 80: 4 });
      expect(await call(previewObjection, { programId, objectionId: 'o1' })).toMatchObject({
        statementRevision: 1,
        before: { kwh: '10', amount: '1000', tax: '100' },
        after: { kwh: '4', amount: '400', tax: '40' },
        eventDates: ['2024-07-24'],
      });
      expect(await service.refusal(decideObjection, upholding('o1', { amount: '1000' }))).toMatchObject({
        field: 'expected.amount',
      });
      expect(await listed()).toMatchObject([{ status: 'open' }]);
    });

    it('waits unanswered if its sum changes by the barrier, and can be opened again', async () => {
      ({ restatingCloseId: closeId } = await call(decideObjection, upholding('o1', { amount: '400', tax: '40' })));
      await service.measure(programId, { 80: 12 });
      await service.passBarriers();
      expect(await call(getClose, { programId, closeId })).toMatchObject({
        status: 'held',
        contractId: 'c80',
        changedTo: { amount: '1200' },
      });
      expect(await listed({ isRestating: true })).toMatchObject([{ id: 'o1', restatingCloseId: closeId }]);

      expect(await seenByMember()).toMatchObject([{ status: 'open', answer: null }]);

      await call(withdrawClose, { programId, closeId, body: WHY });
      expect(await seenByMember()).toMatchObject([{ status: 'open', answer: null }]);
      expect(await listed({ status: 'open' })).toMatchObject([
        { history: [{}, { code: 'uphold' }, { code: 'withdraw-upholding' }] },
      ]);
      expect((await service.ledgerOf(80)).credits).toMatchObject([{ amount: '1000', isHeld: true }]);
      expect(await answers()).toEqual([]);
    });

    it('is answered once the sum that was confirmed is posted', async () => {
      ({ restatingCloseId: closeId } = await service.approver.call(
        decideObjection,
        upholding('o1', { amount: '1200' }),
      ));
      await service.measure(programId, { 80: 13 });
      await service.passBarriers();
      await call(confirmClose, { programId, closeId, body: { expected: { amount: '1300', tax: '130' } } });
      await service.passBarriers();
      expect((await service.ledgerOf(80)).credits).toMatchObject([
        { isHeld: false },
        { amount: '300', causes: ['readings', 'objection'] },
      ]);
      expect(await answers()).toEqual(['answer to o1']);
      expect(await seenByMember()).toMatchObject([{ status: 'upheld', answer: 'answer to o1' }]);
    });

    it("refuses a second clerk's decision, and says who decided and how", async () => {
      expect(await service.refusal(decideObjection, upholding('o1', { status: 'open' }))).toMatchObject({
        status: 409,
        en: 'it is already upheld, by approver',
        ja: 'この異議申立は、すでに approver が認容しています',
      });
      expect(await call(decideObjection, upholding('o1', undefined))).toMatchObject({ status: 'upheld' });
    });

    it('is listed with what it changed, also where no sum was expected', async () => {
      await raise('o2');
      await service.measure(programId, { 80: 11 });
      await call(decideObjection, upholding('o2', undefined));
      expect(await answers()).toEqual(['answer to o1', 'answer to o2']);
      await service.passBarriers();
      expect((await listed()).map(({ restated }) => [restated.before.amount, restated.after.amount])).toEqual([
        ['1000', '1300'],
        ['1300', '1100'],
      ]);
      expect(await listed({ isRestating: true })).toEqual([]);
    });

    it('and an adjustment each hold to what was shown', async () => {
      const difference = { id: 'a1', kind: 'pay-difference', contractId: 'c80', period: '2024-07', ...WHY };
      await service.measure(programId, { 80: 15 });
      expect(
        await service.refusal(proposeAdjustment, { programId, body: { ...difference, expected: { amount: '300' } } }),
      ).toMatchObject({
        en: 'the difference was 300 yen, and is now 400 yen',
      });
      const proposed = await call(proposeAdjustment, {
        programId,
        body: { ...difference, expected: { amount: '400' } },
      });
      expect(proposed.request).toEqual(difference);

      const approving = (expected) => ({ programId, adjustmentId: 'a1', body: { status: 'approved', expected } });
      const third = { actor: 'other (key third)' };
      expect(await service.refusal(decideAdjustment, approving({ total: '400' }), third)).toMatchObject({
        field: 'expected.total',
      });
      await service.approver.call(decideAdjustment, approving({ status: 'proposed', total: '440' }));
      expect(await service.refusal(decideAdjustment, approving({ status: 'proposed' }), third)).toMatchObject({
        en: 'it is already approved, by approver',
      });
    });

    it('and all that followed the close is in what the month has posted', async () => {
      const adjust = async (body) => {
        await call(proposeAdjustment, { programId, body: { contractId: 'c80', period: '2024-07', ...WHY, ...body } });
        await service.approver.call(decideAdjustment, {
          programId,
          adjustmentId: body.id,
          body: { status: 'approved' },
        });
      };
      await adjust({ id: 'a2', kind: 'credit', amount: '70' });
      await adjust({ id: 'a3', kind: 'write-off' });
      await service.measure(programId, { 80: 14 });
      expect(await call(previewClose, { programId, period: '2024-07' })).toMatchObject({
        totals: { amount: '1400' },
        unposted: { amount: '-100', tax: '-10' },
        closing: { contracts: 0, amount: '0' },
        posted: {
          contracts: 1,
          amount: '1570',
          tax: '150',
          byClose: { amount: '1000', tax: '100' },
          byCorrections: { amount: '100', tax: '10' },
          byAdjustments: { amount: '470', tax: '40' },
          lapsed: '1720',
        },
      });
    });
  });

  it.each([
    [previewClose, 'not-a-month'],
    [closePeriod, 'not-a-month'],
    [listStatements, 'expected-period'],
    [listObjections, 'expected-period'],
  ])('refuses an impossible period with its cause (%#)', async (route, code) => {
    expect(await service.refusal(route, { programId: 'objected', period: '2024-13' })).toMatchObject({
      code,
      field: 'period',
    });
  });

  it.each(['1000-01', '9999-12'])('refuses a period as far off as %s', async (period) => {
    const refusal = await refusalOf(call(previewClose, { programId: 'objected', period }));
    expect(refusal).toMatchObject({ status: 422, code: 'outside-holiday-table' });
  });

  describe('withdrawing a close', () => {
    const programId = 'withdrawn';
    let period, close;

    it('opens the period again', async () => {
      period = await july(programId, { 90: 10 });
      await call(holdPeriod, { ...period, body: WHY });
      await service.advanceTo('2024-08-20T09:00');
      await service.passBarriers();
      // The preliminary statements, which the hold has kept back, give way to this close.
      close = await closeAsShown(period);
      await service.measure(programId, { 90: 11 });
      await service.passBarriers();
      await call(releasePeriod, { ...period, body: WHY });
      await service.passBarriers();
      expect(await closeOf(close)).toMatchObject({ waitsFor: ['confirmation'], mayBeWithdrawn: true });

      const withdrawal = { programId, closeId: close.id, body: WHY };
      expect(await call(withdrawClose, withdrawal)).toMatchObject({ status: 'withdrawn', waitsFor: [], credits: 0 });
      expect(await service.refusal(withdrawClose, withdrawal)).toMatchObject({ code: 'close-already-withdrawn' });
      expect(await call(previewClose, period)).toMatchObject({ status: 'open', closeId: null });
    });

    it('sends the preliminary statements that had given way to it', async () => {
      await service.passBarriers();
      expect(await statementsOf(programId)).toEqual(['c90 preliminary 1100']);
      expect(await barriersUp()).toEqual([]);
      expect(await service.metrics()).not.toContain(`program="${programId}"`);
    });

    it('leaves the clock its own close, which cannot be withdrawn, and which a release holds to a total', async () => {
      await call(holdPeriod, { ...period, body: WHY });
      await service.advanceTo('2024-09-20T09:00');
      await service.passBarriers();
      const preview = await call(previewClose, period);
      const { closeId } = preview;
      expect(await call(getClose, { programId, closeId })).toMatchObject({
        requestedBy: 'the clock',
        mayBeWithdrawn: false,
      });
      expect(await service.refusal(closePeriod, { ...period, body: { expected: {} } })).toMatchObject({
        code: 'close-begun-by-clock',
      });
      expect(await service.refusal(withdrawClose, { programId, closeId, body: WHY })).toMatchObject({
        code: 'close-is-due',
      });

      await call(releasePeriod, { ...period, body: { ...WHY, expected: totalOf(preview) } });
      await service.measure(programId, { 90: 12 });
      await service.passBarriers();
      expect(await call(getClose, { programId, closeId })).toMatchObject({
        confirmed: { amount: '1100' },
        changedTo: { amount: '1200' },
        credits: 0,
      });
    });
  });
});
