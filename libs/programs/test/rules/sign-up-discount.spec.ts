import { cancelledFrom, factsFrom, rulesOf } from '../support/members';

const { presumed, standing } = rulesOf('tokyo-gas-signup-2021', {
  contract: { appliedOn: '2021-02-01', startsOn: '2021-03-01' },
  facts: { plan: 'moraeru-a', meteringDay: 10 },
});
const qualifies = (given) => presumed(given) !== undefined;

describe('the conditions (§3)', () => {
  it.each([
    ['appliedOn', '2021-01-12', '2021-01-11'],
    ['appliedOn', '2021-02-22', '2021-02-23'],
    ['startsOn', '2021-01-12', '2021-01-11'],
    ['startsOn', '2021-05-22', '2021-05-23'],
    ['earlierAppliedOn', '2021-01-12', '2021-01-11'],
  ])('take %s %s, and not %s', (field, inside, outside) => {
    expect([qualifies({ [field]: inside }), qualifies({ [field]: outside })]).toEqual([true, false]);
  });

  it('give the discount from the start of supply, also once that is corrected', () => {
    expect(standing(presumed(), { startsOn: '2021-02-20' }).spans).toEqual([{ startsOn: '2021-02-20', endsOn: null }]);
  });

  it('take the five plans, and no other', () => {
    const plans = ['a', 'kva', 'kw', 'time-of-use-a', 'time-of-use-kva', 'other'];
    expect(plans.map((plan) => qualifies({ facts: { plan: `moraeru-${plan}` } }))).toEqual([
      true,
      true,
      true,
      true,
      true,
      false,
    ]);
  });

  it.each(['hasOtherDiscount', 'lacksSupplyInformation'])('are not met where a contract %s', (fact) => {
    expect(qualifies({ facts: { [fact]: true } })).toBe(false);
  });

  it('are met by no supply that starts once the offer is abolished (§6)', () => {
    const abolishedFrom = (endsOn) => qualifies({ schedule: { pauses: [], endsOn } });
    expect([abolishedFrom('2021-03-01'), abolishedFrom('2021-03-02')]).toEqual([false, true]);
  });
});

describe('the end (§5)', () => {
  const endAfter = (changes, facts?) => standing(presumed(), { changes, facts }).end.on;
  const otherPlan = (date) => factsFrom(date, { plan: 'other' });

  it('is the cancellation date', () => {
    expect(endAfter([cancelledFrom('2021-04-03')])).toBe('2021-04-03');
  });

  it.each([
    [10, '2021-04-09', '2021-04-10'],
    [10, '2021-04-10', '2021-05-10'],
    [10, '2021-12-20', '2022-01-10'],
    [31, '2021-03-31', '2021-04-30'],
    [31, '2021-04-30', '2021-05-31'],
    [5, '9999-12-31', '9999-12-31'],
  ])('is the first metering date after a condition ceased to hold: day %i, from %s', (meteringDay, date, end) => {
    expect(endAfter([otherPlan(date)], { meteringDay })).toBe(end);
  });

  it('is the cancellation date where that comes before the metering date', () => {
    expect(endAfter([otherPlan('2021-04-01'), cancelledFrom('2021-04-09')])).toBe('2021-04-09');
    expect(endAfter([otherPlan('2021-04-01'), cancelledFrom('2021-04-11')])).toBe('2021-04-10');
  });
});
