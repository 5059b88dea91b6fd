import { confirmDeclining, withdraw } from '#domain';
import { cancelledFrom, rulesOf, succeededFrom } from '../support/members';

const { refusals, strengths, accepted, presumed, standing, eventFaults } = rulesOf('marubeni-2024', {
  facts: { hasSmartMeter: true },
  appliedOn: '2024-07-01',
});

describe('joining', () => {
  it('needs a live contract, which may be yet to start (Art. 3)', () => {
    expect(refusals({ endsOn: '2024-07-01' })).toEqual(['live-contract']);
    expect(refusals({ endsOn: '2024-07-02' })).toEqual([]);
    expect(refusals({ startsOn: '2024-08-01' })).toEqual([]);
    expect(standing(accepted(), { startsOn: '2024-08-01' }).counts('2024-07-31', '2024-08-01')).toEqual([false, true]);
  });

  it.each([
    ['without a communicating smart meter', { facts: { hasSmartMeter: false } }, 'smart-meter'],
    ['to the state', { customer: { kind: 'state' } }, 'no-excluded-customer'],
    ['to an independent administrative agency', { customer: { kind: 'independent-agency' } }, 'no-excluded-customer'],
    ['to a customer of unknown kind', { customerId: 'unreported' }, 'no-excluded-customer'],
    ['for a use that cannot save', { facts: { isUnableToSave: true } }, 'able-to-save'],
    ...['temporary', 'generator-backup', 'late-night', 'snow-melting', 'partial'].map((supplyType) => [
      `on ${supplyType} supply`,
      { facts: { supplyType } },
      'no-excluded-supply',
    ]),
  ])('is refused %s, with no override (Art. 3)', (_, given, rule) => {
    expect([refusals(given), strengths(given)]).toEqual([[rule], ['hard']]);
  });

  it.each([
    [{ customer: { hasBreachedTerms: true } }, 'no-past-breach'],
    [{ wasExpelled: true }, 'not-expelled'],
  ])('may be refused after a breach (Art. 3): %j', (given, rule) => {
    expect([refusals(given), strengths(given)]).toEqual([[rule], ['in-principle']]);
  });

  it('starts no earlier than the program, on 2024-04-01 (Art. 5)', () => {
    expect(standing(accepted({ appliedOn: '2024-03-15' })).counts('2024-03-31', '2024-04-01')).toEqual([false, true]);
    expect([eventFaults({ date: '2024-03-31' }), eventFaults({ date: '2024-04-01' })]).toEqual([
      ['program-period (hard)'],
      [],
    ]);
  });

  it('is closed from the day on which the program ends (Art. 16)', () => {
    expect(refusals({ schedule: { pauses: [], endsOn: '2024-07-01' } })).toEqual(['program-period']);
    expect(refusals({ schedule: { pauses: [], endsOn: '2024-07-02' } })).toEqual([]);
  });
});

describe('a carried-over member', () => {
  const earlier = { earlierParticipationOn: '2023-07-01' };
  const member = presumed(earlier);

  it('is a company that took part on or before 2023-07-01 (Art. 3)', () => {
    expect(member).toMatchObject({ wayIn: 'carried-over', startsOn: '2024-04-01' });
    expect(presumed({ earlierParticipationOn: '2023-07-02' })).toBeUndefined();
    expect(presumed({ earlierParticipationOn: '2023-07-01', customer: { kind: 'household' } })).toBeUndefined();
  });

  it('turns out never to have been one, if the earlier participation was reported in error', () => {
    expect(standing(member, { earlierParticipationOn: null })).toMatchObject({
      spans: [],
      end: { brokenRules: ['carried-over'] },
    });
  });

  it('who declines stays one until the receipt is confirmed (annex 2)', () => {
    const declined = withdraw(member, '2024-07-01');
    expect(standing(declined, earlier).end).toBeNull();
    expect(standing(confirmDeclining(declined, '2024-07-05'), earlier).counts('2024-07-04', '2024-07-05')).toEqual([
      true,
      false,
    ]);
    expect(() => confirmDeclining(member, '2024-07-05')).toThrow('no declining waits');
  });
});

it.each([
  ['tight-supply-advisory', []],
  ['tight-supply-warning', []],
  ['spot-price', []],
  ['other', ['cause']],
])('calls events on tight supply or the spot price (annex 1): %s', (cause, expected) => {
  expect(eventFaults({ date: '2024-07-24', cause })).toEqual(expected);
});

it.each([
  ['ends with the contract (Art. 3)', cancelledFrom('2024-07-20')],
  ['does not pass to a successor (Art. 14)', succeededFrom('2024-07-20')],
])('membership %s', (_, change) => {
  expect(standing(accepted(), { changes: [change] }).counts('2024-07-19', '2024-07-20')).toEqual([true, false]);
});

it('lets a successor apply in their own right (Art. 14)', () => {
  expect(standing(accepted({ appliedOn: '2024-07-20' }), { changes: [succeededFrom('2024-07-20')] }).end).toBeNull();
});

it('goes on writing to the member who took part, and not to a successor (Art. 14)', () => {
  const { contacts } = standing(accepted(), { changes: [succeededFrom('2024-07-20')] });
  expect(contacts).toMatchObject([{ emails: ['a@example.com'] }]);
});
