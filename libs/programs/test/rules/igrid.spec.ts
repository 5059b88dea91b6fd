import { chooseAddresses, loseAddress, withdraw } from '#domain';
import { cancelledFrom, factsFrom, rulesOf, succeededFrom } from '../support/members';

const { presumed, refusals, standing, eventFaults } = rulesOf('igrid-summer-2023', {
  facts: { voltage: 'low', prefecture: '13' },
});
const member = presumed();

describe('joining', () => {
  it("is automatic from the campaign's first day (preamble, §2)", () => {
    expect(standing(member).counts('2023-07-17', '2023-07-18')).toEqual([false, true]);
  });

  it('does not happen for a customer who objects (preamble)', () => {
    expect(standing(withdraw(member, '2023-07-10')).spans).toEqual([]);
  });

  it("needs supply on the campaign's first day (§4)", () => {
    expect(presumed({ startsOn: '2023-07-18' })).toBeDefined();
    expect(presumed({ startsOn: '2023-07-19' })).toBeUndefined();
    expect(presumed({ endsOn: '2023-07-19' })).toBeDefined();
    expect(presumed({ endsOn: '2023-07-18' })).toBeUndefined();
  });

  it.each(['agency', 'brokerage'])('is not for an %s plan (§4)', (salesChannel) => {
    expect(presumed({ facts: { salesChannel } })).toBeUndefined();
  });

  it('needs an e-mail address (§4)', () => {
    expect(presumed({ customer: { emailHistory: [{ from: null, email: null }] } })).toBeUndefined();
  });
});

describe('eligibility', () => {
  it.each([
    ['a cancellation', cancelledFrom('2023-10-15'), 'contract-ended'],
    ['a succession', succeededFrom('2023-10-15'), 'succession'],
    ['an agency plan', factsFrom('2023-10-15', { salesChannel: 'agency' }), 'broken-condition'],
  ])('ends with %s, even after the campaign (§4)', (_, change, cause) => {
    expect(standing(member, { changes: [change] }).end).toMatchObject({ on: '2023-10-15', cause });
  });

  it("ends with unsubscribing on the campaign's last day, but not on the day after (§4)", () => {
    const unsubscribedOn = (date) => standing(loseAddress(member, 'K1@example.com', date)).end;
    expect(unsubscribedOn('2023-09-30')).toEqual({
      on: '2023-09-30',
      cause: 'broken-condition',
      brokenRules: ['reachable'],
    });
    expect(unsubscribedOn('2023-10-01')).toBeNull();
  });

  it('survives subscribing again on the same day, but not on the next (§4)', () => {
    const again = (from) =>
      chooseAddresses(loseAddress(member, 'k1@example.com', '2023-08-01'), {
        from,
        customerId: 'k1',
        emails: ['k1@example.com'],
      });
    expect(standing(again('2023-08-01')).end).toBeNull();
    expect(standing(again('2023-08-02')).end).toMatchObject({ on: '2023-08-01' });
  });

  it('is not won back by applying, as it is after an objection (§4)', () => {
    const later = { appliedOn: '2023-08-10' };
    const wasAgency = {
      facts: { salesChannel: 'agency' },
      changes: [factsFrom('2023-07-19', { salesChannel: 'direct' })],
    };
    expect(refusals(wasAgency, later)).toEqual(['direct-sale']);
    expect(refusals({ earlier: loseAddress(member, 'k1@example.com', '2023-08-01') }, later)).toEqual(['reachable']);
    expect(refusals({ earlier: withdraw(member, '2023-08-01') }, later)).toEqual([]);
  });

  it('survives a change of address, but not its removal (§4)', () => {
    const changedTo = (email) => ({
      customer: {
        emailHistory: [
          { from: null, email: 'old@example.com' },
          { from: '2023-08-01', email },
        ],
      },
    });
    expect(standing(member, changedTo('new@example.com')).end).toBeNull();
    expect(standing(member, changedTo(null)).end).toMatchObject({ on: '2023-08-01' });
  });
});

describe("consent to the Tokyo subsidy's terms", () => {
  it('is presumed for a low-voltage site in Tokyo, unless the customer objects (annex 1)', () => {
    expect(standing(member).consents).toEqual(['tokyo-subsidy']);
    expect(standing({ ...member, withdrawnConsents: ['tokyo-subsidy'] }).consents).toEqual([]);
    expect(standing(member, { facts: { prefecture: '14' } }).consents).toEqual([]);
  });

  it('needs low voltage through the last day (annex 1, §4)', () => {
    const raisedOn = (date) => standing(member, { changes: [factsFrom(date, { voltage: 'high' })] }).consents;
    expect([raisedOn('2023-09-30'), raisedOn('2023-10-01')]).toEqual([[], ['tokyo-subsidy']]);
  });
});

describe('an event', () => {
  it.each([
    ['2023-07-18', '2023-07-17'],
    ['2023-09-30', '2023-10-01'],
  ])('can be on %s, and not on %s (§2, §5)', (inside, outside) => {
    expect([eventFaults({ date: inside }), eventFaults({ date: outside })]).toEqual([[], ['program-period (hard)']]);
  });

  it('is announced the day before in principle, after a holiday too (§5)', () => {
    expect(eventFaults({ date: '2023-07-24', at: '2023-07-23T23:59:59' })).toEqual([]);
    expect(eventFaults({ date: '2023-07-24', at: '2023-07-24T00:00:01' })).toEqual(['notice']);
  });
});
