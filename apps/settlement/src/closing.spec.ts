import {
  closePeriod,
  customerErased,
  decideAdjustment,
  decideObjection,
  getClose,
  getReport,
  holdPeriod,
  listAdjustments,
  listCloses,
  listDifferences,
  listLackingSites,
  listObjections,
  listPeriods,
  listStatements,
  membersTold,
  previewClose,
  proposeAdjustment,
  raiseObjection,
  raiseOwnObjection,
  releasePeriod,
  topics,
} from '#contracts';
import { SHIZUOKA, site, TOKYO_GAS } from '#fixtures';
import { describeWith } from '#testing';
import { TestSettlement } from '../test/settlement';

describeWith(['postgres'], 'settlement', () => {
  const service = new TestSettlement();
  const call = (route, input) => service.api.call(route, input);

  it('has entities that match its schema', async () => {
    const copies = ['schedules', 'contracts', 'memberships', 'measurements'];
    const ledger = [
      'takeovers',
      'credits',
      'entries',
      'balances',
      'statements',
      'differences',
      'bills',
      'unbilled_credits',
    ];
    const bulk = [
      'listed_credits',
      'pinned_measurements',
      'doubted_readings',
      'awards',
      'granted_bonuses',
      'bank_accounts',
      'transfers',
      'transfer_credits',
    ];
    const queues = ['due_rewards', 'due_reviews', 'measured_shards', 'demand_sums', 'received_bills', 'erased_payees'];
    expect(await service.entityMismatches({ sqlTables: [...copies, ...ledger, ...bulk, ...queues] })).toEqual([]);
  });

  describe('closing a month', () => {
    const july = { programId: 'monthly', period: '2024-07' };
    const { programId } = july;
    const statementsOf = async (number) => (await call(listStatements, { programId, contractId: `c${number}` })).items;
    let closeId;

    beforeAll(async () => {
      await service.open(programId, TOKYO_GAS, [1, 2, 3, 4, 5]);
      await service.measure(programId, { 1: 10, 2: 3, 3: null, 4: null, 5: null });
    });

    it('refuses a period that has not ended, and a program that it does not know', async () => {
      expect(await service.refusal(closePeriod, { programId, period: '2024-08' })).toEqual({
        status: 409,
        code: 'period-has-not-ended',
        field: 'period',
        en: '2024-08 has not ended yet',
        ja: 'この期間（2024-08）はまだ終わっていないため、締められません',
      });
      expect(await service.refusal(closePeriod, { ...july, programId: 'other' })).toMatchObject({
        status: 404,
        code: 'program-not-found',
      });
    });

    it('shows beforehand what it comes to, and who lacks readings', async () => {
      expect(await call(previewClose, july)).toMatchObject({
        status: 'open',
        totals: { contracts: 2, kwh: '13', amount: '1300', tax: '130' },
        results: { measured: 2, 'missing-data': 3 },
        gaps: [{ date: '2024-07-24', lackingSites: 3, sites: 5, isAccepted: false }],
        largest: [{ contractId: 'c1' }, { contractId: 'c2' }],
      });
      const { items } = await call(listLackingSites, { programId, eventId: '2024-07-24' });
      expect(items.map(({ contractId }) => contractId)).toEqual(['c3', 'c4', 'c5']);
    });

    it('is held by an operator and by gaps, until both are released', async () => {
      await call(holdPeriod, { ...july, body: { reason: 'a meter is suspect' } });
      closeId = await service.close(programId);
      await call(releasePeriod, { ...july, body: { reason: 'it was sound' } });
      await service.passBarriers();
      expect(await call(getClose, { programId, closeId })).toMatchObject({
        status: 'held',
        gaps: [{ lackingSites: 3 }],
        credits: 0,
      });

      const { history } = await call(releasePeriod, { ...july, body: { reason: 'they are lost', acceptsGaps: true } });
      expect(history).toMatchObject([
        { code: 'hold', action: 'hold', reason: 'a meter is suspect' },
        { code: 'release', action: 'release' },
        { code: 'release-accepting-gaps', action: 'release, accepting the gaps in area 03 on 2024-07-24' },
      ]);
      await service.passBarriers();
      expect(await call(getClose, { programId, closeId })).toMatchObject({
        status: 'closed',
        gaps: [],
        credits: 2,
        amount: '1300',
        tax: '130',
      });
    });

    it('gives the same close when asked again, and can no longer be held', async () => {
      expect(await service.close(programId)).toBe(closeId);
      expect((await call(listPeriods, { programId })).items).toMatchObject([{ status: 'closed', closeId }]);
      expect((await call(listPeriods, { programId, skipsClosed: true })).items).toEqual([]);
      expect(await service.refusal(holdPeriod, { ...july, body: { reason: 'late' } })).toMatchObject({
        status: 409,
        code: 'period-already-closed',
      });
    });

    it('issues a final statement, and tells the member', async () => {
      expect(await statementsOf(1)).toMatchObject([
        { kind: 'final', status: 'open-to-objection', amount: '1000', tax: '100', objectionsThrough: '2024-08-11' },
      ]);
      const notices = (await service.published(membersTold)).flatMap((batch) => batch.notices);
      expect(notices.filter(({ contractId }) => contractId === 'c1')).toMatchObject([
        { kind: 'statement', stage: 'final', amount: '1000', on: '2024-08-11' },
      ]);
    });

    describe('and a correction after the cut-off', () => {
      const request = { id: 'a1', kind: 'pay-difference', contractId: 'c2', period: '2024-07', reason: 'our fault' };
      const approval = { programId, adjustmentId: 'a1', body: { status: 'approved' } };

      it('is a difference, which moves no money', async () => {
        await service.measure(programId, { 2: 5 });
        expect((await call(listDifferences, { programId })).items).toMatchObject([
          { contractId: 'c2', amount: '200', tax: '20', causes: ['readings'], status: 'open' },
        ]);
        expect((await call(getReport, { programId, supplyPoint: site(2) })).rewards).toMatchObject([
          { amount: '300', isSettled: true, recomputed: { amount: '500' } },
        ]);
      });

      it('is paid once a second person approves the sum that was proposed', async () => {
        expect(await call(proposeAdjustment, { programId, body: request })).toMatchObject({ total: '220' });
        expect(await service.refusal(decideAdjustment, approval)).toMatchObject({
          status: 403,
          code: 'adjustment-approved-by-maker',
        });
        await service.measure(programId, { 2: 6 });
        expect(await service.refusal(decideAdjustment, approval, { actor: 'other (key third)' })).toMatchObject({
          code: 'adjustment-total-changed',
          en: 'it would now move 330, not 220; reject it and propose another',
        });

        await service.measure(programId, { 2: 5 });
        const { history } = await service.approver.call(decideAdjustment, approval);
        expect(history.map(({ code }) => code)).toEqual(['propose', 'approve']);
        expect((await service.ledgerOf(2)).totals[programId]).toMatchObject({ earned: '550', outstanding: '550' });
        expect((await call(listDifferences, { programId })).items).toEqual([]);
      });

      it('is not paid or decided twice', async () => {
        expect(await call(proposeAdjustment, { programId, body: request })).toMatchObject({ status: 'approved' });
        expect(await service.refusal(proposeAdjustment, { programId, body: { ...request, id: 'a2' } })).toMatchObject({
          code: 'no-open-difference',
          field: 'period',
        });
        expect(await service.refusal(decideAdjustment, { ...approval, body: { status: 'rejected' } })).toMatchObject({
          code: 'adjustment-already-decided',
          en: 'it is already approved, by approver',
          ja: 'この調整は、すでに approver が承認しています',
        });
        expect((await call(listAdjustments, { programId, status: 'proposed' })).items).toEqual([]);
      });
    });

    describe('and an objection', () => {
      const objection = (id, number) => ({
        programId,
        body: { id, contractId: `c${number}`, period: '2024-07', reason: `too low, says ${id}` },
      });
      const decide = (objectionId, status) =>
        call(decideObjection, { programId, objectionId, body: { status, reason: 'we looked' } });

      it('holds the credit, and admits no second one meanwhile', async () => {
        await call(raiseObjection, objection('o1', 1));
        expect((await service.ledgerOf(1)).credits).toMatchObject([{ isHeld: true }]);

        const own = { programId, contractId: 'c1', body: { period: '2024-07', reason: 'again' } };
        const member = { contractId: 'c1', customerId: 'u1', supplyPoint: site(1), startsOn: '2024-04-01' };
        expect(await service.refusal(raiseOwnObjection, own, { member })).toMatchObject({
          status: 409,
          code: 'objection-still-open',
          ja: 'この明細への異議申立（受付番号 o1）はすでに受け付けており、ただいま確認しております',
        });
      });

      it('restates the period when it is upheld', async () => {
        await service.measure(programId, { 1: 12 });
        await decide('o1', 'upheld');
        await service.passBarriers();
        expect((await service.ledgerOf(1)).credits).toMatchObject([
          { amount: '1000', isHeld: false },
          { amount: '200', revision: 2, causes: ['readings', 'objection'] },
        ]);
        expect((await statementsOf(1)).map(({ kind, status }) => `${kind} ${status}`)).toEqual([
          'final superseded',
          'restated open-to-objection',
        ]);
      });

      it('frees the credits when it is rejected', async () => {
        await call(raiseObjection, objection('o2', 2));
        expect((await decide('o2', 'rejected')).history.map(({ code }) => code)).toEqual(['raise', 'reject']);
        expect((await service.ledgerOf(2)).credits).toMatchObject([{ isHeld: false }, { isHeld: false }]);
      });

      it('is listed a page at a time, as closes are', async () => {
        for (const [route, field, expected] of [
          [listObjections, 'id', ['o1', 'o2']],
          [listCloses, 'kind', ['final', 'restatement']],
        ]) {
          const first = await call(route, { programId, limit: 1 });
          const second = await call(route, { programId, limit: 1, after: first.next });
          expect([...first.items, ...second.items].map((item) => item[field])).toEqual(expected);
          expect(second.next).toBeNull();
        }
      });

      it.each([
        ['that the customer raised', 1, { customerId: 'u1', startsOn: '2025-01-01' }, ['(erased)', 'too low, says o2']],
        [
          'that came while the customer held the contract',
          2,
          { customerId: 'u9', startsOn: null },
          ['(erased)', '(erased)'],
        ],
      ])('loses the words of one %s to an erasure', async (_, number, { customerId, startsOn }, reasons) => {
        const holding = { contractId: `c${number}`, supplyPoint: site(number), startsOn, endsOn: null };
        await service.deliver(customerErased.of({ customerId, holding }));
        const { items } = await call(listObjections, { programId });
        expect(items.map(({ reason }) => reason)).toEqual(reasons);
        expect(items.map(({ reasonPhrase }) => reasonPhrase?.ja)).toEqual(
          reasons.map((reason) => (reason === '(erased)' ? '（消去済み）' : undefined)),
        );
      });

      it('is refused after its time', async () => {
        await service.advanceTo('2024-08-12T00:00');
        expect(await service.refusal(raiseObjection, objection('o3', 2))).toMatchObject({
          code: 'objection-window-closed',
          field: 'receivedOn',
          en: 'the statement is deemed approved: objections were possible through 2024-08-11',
        });
      });
    });
  });

  describe('closing each day by the clock, for points', () => {
    const programId = 'daily';
    const day = { date: '2024-08-13', period: '2024-08-13' };
    const statements = async () =>
      (await call(listStatements, { programId })).items.map(
        ({ contractId, amount, isForfeited }) => `${contractId} ${isForfeited ? 'forfeited' : amount}`,
      );

    it('grants those who take part, forfeits one who has left, and waits for one who lacks readings', async () => {
      await service.open(programId, SHIZUOKA, [11, 12, 13]);
      await service.deliver(service.membershipOf(programId, 12, { endsOn: '2024-08-14' }));
      await service.measure(programId, { 11: 2, 12: 2, 13: null }, day);
      await service.advanceTo('2024-08-14T12:00');
      await service.passBarriers();

      expect(await statements()).toEqual(['c11 200', 'c12 forfeited']);
      expect((await service.ledgerOf(11)).totals[programId]).toMatchObject({ earned: '200', granted: '200' });
      expect((await service.ledgerOf(12)).credits).toEqual([]);
    });

    it('settles the last at the deadline', async () => {
      await service.advanceTo('2024-08-21T00:00');
      await service.passBarriers();
      expect(await statements()).toEqual(['c11 200', 'c12 forfeited', 'c13 0']);
    });

    it('grants a reward that was set aside as of its first attempt, once the membership is sound', async () => {
      await service.open('delayed', SHIZUOKA, [14]);
      await service.measure('delayed', { 14: 2 }, { date: '2024-08-21', period: '2024-08-21' });
      await service.query(`ALTER TABLE statements ADD CONSTRAINT broken CHECK (contract_id <> 'c14') NOT VALID`);
      await service.advanceTo('2024-08-22T12:00');
      await expect(service.passBarriers()).rejects.toThrow('"broken"');
      await service.query('ALTER TABLE statements DROP CONSTRAINT broken');
      await service.deliver(service.membershipOf('delayed', 14, { endsOn: '2024-08-24' }));
      await service.advanceTo('2024-08-26T12:00');

      await service.query(
        `UPDATE bus.dead_letters SET status = 'replaying';
         INSERT INTO bus.dead_letters (service, topic, "offset", error, holds_closes)
         VALUES ('settlement', '${topics.members.name}', 1, 'a bug', true)`,
      );
      await service.catchUp();
      expect((await call(listStatements, { programId: 'delayed' })).items).toEqual([]);

      await service.query(`UPDATE bus.dead_letters SET status = 'repaired' WHERE status = 'open'`);
      await service.catchUp();
      expect((await service.ledgerOf(14)).totals.delayed).toMatchObject({ earned: '200', granted: '200' });
    });
  });
});
