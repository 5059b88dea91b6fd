import { mergeMemberships, withdraw } from '#domain';
import { factsFrom, rulesOf } from '../support/members';

const { refusals, accepted, standing, candidate, eventFaults } = rulesOf('shizuoka-green-2026', {
  facts: { voltage: 'low', portalLevel: 'basic', isLinkedToPortal: true, hasLoggedInToApp: true },
  appliedOn: '2026-07-01',
});
const member = accepted();

describe('joining', () => {
  it.each([
    ['a low-voltage contract', { voltage: 'high' }, 'voltage'],
    ['web membership', { portalLevel: 'none' }, 'portal-member'],
    ['the billing number registered', { isLinkedToPortal: false }, 'linked-to-portal'],
  ])('needs %s (Art. 3)', (_, facts, rule) => {
    expect([refusals(), refusals({ facts })]).toEqual([[], [rule]]);
  });

  it('starts on the day of acceptance, not of the application (Art. 3)', () => {
    expect(standing(accepted({}, '2026-07-03')).counts('2026-07-02', '2026-07-03')).toEqual([false, true]);
  });

  it('does not wait for the first app login, but no event counts before it (Art. 3, 5)', () => {
    const given = {
      facts: { hasLoggedInToApp: false },
      changes: [factsFrom('2026-07-10', { hasLoggedInToApp: true })],
    };
    expect(refusals(given)).toEqual([]);
    expect(standing(member, given).counts('2026-07-09', '2026-07-10')).toEqual([false, true]);
  });
});

it('counts no event while a condition does not hold (Art. 5)', () => {
  const changes = [
    factsFrom('2026-07-10', { isLinkedToPortal: false }),
    factsFrom('2026-07-20', { isLinkedToPortal: true }),
  ];
  expect(standing(member, { changes }).spans).toEqual([
    { startsOn: '2026-07-01', endsOn: '2026-07-10' },
    { startsOn: '2026-07-20', endsOn: null },
  ]);
});

it('lets a member leave from a day (Art. 9)', () => {
  expect(standing(withdraw(member, '2026-07-10')).counts('2026-07-09', '2026-07-10')).toEqual([true, false]);
});

it('calls no event while the service is paused (Art. 10)', () => {
  const schedule = { pauses: [{ startsOn: '2026-07-10', endsOn: '2026-07-12' }], endsOn: null };
  const faults = ['09', '10', '11', '12'].map((day) => eventFaults({ date: `2026-07-${day}`, schedule }));
  expect(faults).toEqual([[], ['program-paused (hard)'], ['program-paused (hard)'], []]);
});

describe('merged billing (Art. 7)', () => {
  const billed = (id, hasGasContract, appliedOn?) => ({
    account: candidate({ id, facts: { hasGasContract } }).account,
    participation: appliedOn && accepted({ appliedOn, applicantId: `login-${id}` }),
  });
  const applicants = (...contracts) =>
    mergeMemberships(contracts, '2026-08-01')?.map(({ addresses }) => addresses.at(-1).applicantId);

  it('keeps the membership of the billing number with a gas contract', () => {
    expect(applicants(billed('a', false, '2026-05-01'), billed('b', true, '2026-06-01'))).toEqual([
      'login-b',
      'login-b',
    ]);
  });

  it('keeps the older membership where neither has gas', () => {
    expect(applicants(billed('a', false, '2026-06-01'), billed('b', false, '2026-05-01'))).toEqual([
      'login-b',
      'login-b',
    ]);
  });

  it('ends for all where the surviving member has left by the time that the merge is reported', () => {
    const left = billed('a', true, '2026-05-01');
    const [, joined] = mergeMemberships(
      [{ ...left, participation: withdraw(left.participation, '2026-08-05') }, billed('b', false)],
      '2026-08-01',
    );
    expect(standing(joined).spans).toEqual([{ startsOn: '2026-08-01', endsOn: '2026-08-05' }]);
  });

  it('makes all take part from the day of the merge, if any does', () => {
    const [, joined] = mergeMemberships([billed('a', false, '2026-05-01'), billed('b', true)], '2026-08-01');
    expect(standing(joined).counts('2026-07-31', '2026-08-01')).toEqual([false, true]);
    expect(applicants(billed('a', false), billed('b', true))).toBeUndefined();
  });
});
