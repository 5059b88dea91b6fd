import { chooseAddresses, effectiveDate, interrupt, leave, resume, withdraw } from '#domain';
import { cancelledFrom, contract, factsFrom, rulesOf, succeededFrom } from '../support/members';

const { program, refusals, strengths, accepted, presumed, standing, eventFaults } = rulesOf('tokyo-gas-2024', {
  facts: { portalLevel: 'full' },
  appliedOn: '2024-07-01',
});

describe('joining', () => {
  it('is open to a full portal member, and not to a basic one (Art. 1)', () => {
    expect(refusals()).toEqual([]);
    expect(refusals({ facts: { portalLevel: 'basic' } })).toEqual(['portal-member']);
  });

  it('needs the terms accepted, by a named portal login (Art. 3)', () => {
    expect(refusals({}, { acceptsTerms: false, applicantId: null })).toEqual(['terms', 'applicant']);
  });

  it.each([
    [0, ['addresses']],
    [1, []],
    [3, []],
    [4, ['addresses']],
  ])('needs one to three addresses (Art. 3): %i', (count, expected) => {
    const emails = Array.from({ length: count }, (_, index) => `${index}@example.com`);
    expect(refusals({}, { emails })).toEqual(expected);
  });

  it.each([
    ['outside grid area 03', { supplyPoint: '04'.padEnd(22, '0') }, 'grid-area', 'in-principle'],
    [
      'with another demand-response contract',
      { facts: { hasOtherDemandResponse: true } },
      'no-other-demand-response',
      'hard',
    ],
    ['on partial supply', { facts: { supplyType: 'partial' } }, 'no-excluded-supply', 'in-principle'],
    ['for a solar power conditioner', { facts: { isUnableToSave: true } }, 'able-to-save', 'in-principle'],
  ])('is refused %s (Art. 1, 4)', (_, given, rule, strength) => {
    expect([refusals(given), strengths(given)]).toEqual([[rule], [strength]]);
  });

  it("is refused for arrears at any of the customer's sites, until the day they are paid (Art. 4)", () => {
    const paidOn = (date) => [
      contract({ id: 'c2', facts: { hasArrears: true }, changes: [factsFrom(date, { hasArrears: false })] }),
    ];
    expect(refusals({ others: paidOn('2024-07-02') })).toEqual(['no-arrears']);
    expect(refusals({ others: paidOn('2024-07-01') })).toEqual([]);
  });

  it('is refused after a termination for cause at any site, but not after an ordinary one (Art. 4)', () => {
    const ended = (isForCause) => [contract({ id: 'c2', changes: [cancelledFrom('2022-01-01', isForCause)] })];
    expect(refusals({ others: ended(true) })).toEqual(['no-termination-for-cause']);
    expect(refusals({ others: ended(false) })).toEqual([]);
  });

  it.each([
    ['2024-07-01', '2024-10-01', []],
    ['2024-07-01', '2024-09-30', ['contract-lasts']],
    ['2024-11-30', '2025-02-28', []],
    ['2024-11-30', '2025-02-27', ['contract-lasts']],
  ])('needs a contract for three months to the day (Art. 4): applied %s, ending %s', (appliedOn, endsOn, expected) => {
    expect(refusals({ endsOn }, { appliedOn })).toEqual(expected);
    expect(refusals({ changes: [cancelledFrom(endsOn)] }, { appliedOn })).toEqual(expected);
  });

  it('is refused with every reason that applies', () => {
    const given = {
      supplyPoint: '04'.padEnd(22, '0'),
      endsOn: '2024-08-01',
      facts: { hasArrears: true, portalLevel: 'none' },
    };
    expect(refusals(given)).toEqual(['portal-member', 'grid-area', 'no-arrears', 'contract-lasts']);
  });

  it.each([
    ['Tuesday', '2024-07-02', '2024-07-03'],
    ['Wednesday', '2024-07-03', '2024-07-10'],
    ['Thursday', '2024-07-04', '2024-07-10'],
  ])('starts on the first Wednesday after a %s application (Art. 3)', (_, appliedOn, startsOn) => {
    expect(standing(accepted({ appliedOn })).spans).toEqual([{ startsOn, endsOn: null }]);
  });

  it('is not carried over: earlier participants apply again (Art. 3)', () => {
    expect(presumed({ earlierParticipationOn: '2023-01-01' })).toBeUndefined();
  });
});

describe('addresses', () => {
  it.each([
    ['Tuesday', '2024-07-09', '2024-07-10'],
    ['Wednesday', '2024-07-10', '2024-07-17'],
  ])('that are changed on a %s hold from the next Wednesday (Art. 5)', (_, askedOn, from) => {
    const choice = {
      from: effectiveDate(program.membership.addresses.changeOn, askedOn),
      customerId: 'k1',
      emails: ['b@example.com'],
    };
    expect(standing(chooseAddresses(accepted(), choice)).contacts).toMatchObject([
      { from: '2024-07-01', emails: ['a@example.com'] },
      { from, emails: ['b@example.com'] },
    ]);
  });
});

describe('an event', () => {
  it.each([
    ['lasts 60 minutes', '17:00', '18:00', []],
    ['does not last only 30', '17:00', '17:30', ['minimum-length (hard)']],
    ['may fill 06:00 to 22:00', '06:00', '22:00', []],
    ['does not start at 05:30', '05:30', '07:00', ['hours (hard)']],
    ['does not end at 22:30', '21:00', '22:30', ['hours (hard)']],
  ])('%s (Art. 5)', (_, start, end, expected) => {
    expect(eventFaults({ date: '2024-07-24', start, end })).toEqual(expected);
  });

  it.each([
    ['2024-07-01', '2024-06-30'],
    ['2024-09-30', '2024-10-01'],
    ['2024-12-01', '2024-11-30'],
    ['2025-02-28', '2025-03-01'],
  ])('is in season on %s, and in principle not on %s (Art. 5)', (inside, outside) => {
    expect([eventFaults({ date: inside }), eventFaults({ date: outside })]).toEqual([[], ['months']]);
  });

  it('is announced by 14:00 on the day before, in principle (Art. 5)', () => {
    expect(eventFaults({ date: '2024-07-24', at: '2024-07-23T14:00:00' })).toEqual([]);
    expect(eventFaults({ date: '2024-07-24', at: '2024-07-23T14:00:01' })).toEqual(['notice']);
  });

  it.each([
    ['a Sunday', '2024-07-22'],
    ['Marine Day', '2024-07-16'],
    ['a substitute holiday', '2024-08-13'],
  ])('may be announced on its own morning after %s (Art. 5)', (_, date) => {
    expect(eventFaults({ date, at: `${date}T12:00:00` })).toEqual([]);
    expect(eventFaults({ date, at: `${date}T12:00:01` })).toEqual(['notice']);
  });

  it('may not be announced on its own morning after a weekday, even on a Saturday (Art. 5)', () => {
    expect(eventFaults({ date: '2024-07-20', at: '2024-07-20T06:00:00' })).toEqual(['notice']);
  });
});

describe('leaving', () => {
  const member = accepted();

  it.each([
    ['on request', withdraw(member, '2024-07-20'), {}, 'withdrawal'],
    ['on cancellation', member, { changes: [cancelledFrom('2024-07-20')] }, 'contract-ended'],
    ['by expulsion', leave(member, '2024-07-20', 'expulsion'), {}, 'expulsion'],
  ])('%s, events count up to the day before the end date (Art. 14, 18)', (_, participation, given, cause) => {
    const { counts, end } = standing(participation, given);
    expect([counts('2024-07-19', '2024-07-20'), end.cause]).toEqual([[true, false], cause]);
  });

  it('on a change that breaks a condition, the end date is the day before the new contract (Art. 14)', () => {
    const changes = [
      factsFrom('2024-07-20', { supplyType: 'partial' }),
      factsFrom('2024-08-01', { supplyType: 'standard' }),
    ];
    const { counts, end } = standing(member, { changes });
    expect(end).toEqual({ on: '2024-07-19', cause: 'broken-condition', brokenRules: ['no-excluded-supply'] });
    expect(counts('2024-07-18', '2024-07-19', '2024-08-01')).toEqual([true, false, false]);
  });

  it('is on the cancellation date, where a condition stops holding only with the contract', () => {
    const changes = [cancelledFrom('2024-07-20'), factsFrom('2024-07-20', { portalLevel: 'none' })];
    expect(standing(member, { changes }).end).toMatchObject({ on: '2024-07-20', cause: 'contract-ended' });
  });

  it('does not follow from a harmless change, from later arrears, or from a waived condition', () => {
    const changes = [factsFrom('2024-07-20', { plan: 'other', hasArrears: true, isUnableToSave: true })];
    expect(standing({ ...member, waivedRules: ['able-to-save'] }, { changes }).end).toBeNull();
  });

  it('is not what a suspension does: it leaves out its own days (Art. 18)', () => {
    const suspensions = resume(interrupt([], '2024-07-20', 'suspended'), '2024-07-25', 'suspended');
    expect(standing({ ...member, suspensions }).counts('2024-07-19', '2024-07-20', '2024-07-24', '2024-07-25')).toEqual(
      [true, false, false, true],
    );
  });

  it("is not what a succession does: membership passes, and the predecessor's addresses lapse (Art. 17)", () => {
    const { end, contacts } = standing(member, { changes: [succeededFrom('2024-07-20')] });
    expect([end, contacts.at(-1)]).toMatchObject([null, { from: '2024-07-20', emails: ['successor@example.com'] }]);
  });
});
