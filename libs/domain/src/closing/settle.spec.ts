import { Book } from '../ledger/book';
import { Energy } from '../numbers/energy';
import { UNINTERRUPTED } from '../program/schedule';
import { addAmounts } from './amounts';
import { entitlementOf, totalOwed } from './entitlement';
import { settle } from './settle';

const FIRST_SUCCESS = { rule: 'success', id: 'first', times: 'first', leastKwh: '1', amount: '500' };
const PER_ACCEPTANCE = { rule: 'accepting', id: 'thanks', amount: '10' };

const leftOn = (on, cause = 'withdrawal') => ({ spans: [{ startsOn: '2024-01-01', endsOn: on }], end: { on, cause } });

/** One contract in a program that pays 100 yen a kWh and 10% tax, with what is settled kept from step to step. */
function given({ closing = {}, corrections = 'any-time', bonuses = [], through = null } = {}) {
  const program = {
    id: 'p',
    runs: { from: null, through },
    reward: { unit: 'JPY', corrections },
    closing: { objectionDays: 0, lateReadingDays: 0, needsMembership: false, ...closing },
    payment: { method: 'transfer' },
    bonuses,
  };
  const facts = { today: '2024-08-05', standing: null, endsOn: null, period: '2024-07', kwh: 0 };
  const [statements, posted] = [new Map(), new Map()];
  let credits = [];

  function caseOf(changes) {
    const { today, standing, endsOn, period, kwh } = Object.assign(facts, changes);
    const involvement = { program, standing, schedule: UNINTERRUPTED, cutOverOn: null, heldPeriods: [] };
    const circumstances = { today, supply: { startsOn: null, endsOn }, involvements: new Map([['p', involvement]]) };
    const reward = {
      period,
      earned: { kwh: `${kwh}`, amount: `${kwh * 100}`, tax: `${kwh * 10}` },
      posted: posted.get(period),
      events: [{ bonuses, isAccepted: true, energy: Energy.ofKwh(`${kwh}`) }],
    };
    const book = new Book({ credits, entries: [], bills: [] }, circumstances);
    return { program, period, book, rewards: [reward], statements: [...statements.values()] };
  }

  function when(occasion, changes = {}, readings = {}) {
    const rewardCase = caseOf(changes);
    const now = new Date(`${facts.today}T12:00:00+09:00`);
    const outcome = settle(rewardCase, { occasion, now, lacksReadings: false, hasDeadlinePassed: false, ...readings });
    if (outcome.verdict !== 'issue') return outcome;

    statements.set(facts.period, outcome.statement);
    if (outcome.statement.kind !== 'preliminary') posted.set(facts.period, addAmounts(outcome.statement.rewards));
    for (const { credit } of outcome.postings) rewardCase.book.post(credit);
    credits = rewardCase.book.credits;
    const lines = outcome.postings.map(
      ({ credit }) => `${credit.kind} ${credit.period}: ${credit.amount}+${credit.tax}`,
    );
    return { ...outcome, postings: lines };
  }

  return { when, caseOf };
}

describe('a close', () => {
  it('states a preliminary figure, and posts nothing', () => {
    const { when } = given({ closing: { objectionDays: 10, needsMembership: true } });
    expect(when('preliminary', { kwh: 3 })).toMatchObject({
      statement: { kind: 'preliminary', revision: 1, amount: '300', testedOn: null, objectionsThrough: null },
      postings: [],
    });
  });

  it('posts the reward with the final statement, from whose day the time to object counts', () => {
    const { when } = given({ closing: { objectionDays: 10 } });
    when('preliminary', { kwh: 2 });
    expect(when('final', { kwh: 3, today: '2024-09-13' })).toMatchObject({
      statement: { kind: 'final', revision: 2, kwh: '3', amount: '300', tax: '30', objectionsThrough: '2024-09-23' },
      postings: ['reward 2024-07: 300+30'],
    });
  });

  it('does nothing a second time', () => {
    const { when } = given();
    when('final', { kwh: 3 });
    for (const occasion of ['preliminary', 'final', 'deadline', 'correction']) {
      expect(when(occasion)).toEqual({ verdict: 'nothing' });
    }
  });

  it('lets a site that lacks readings wait until the deadline', () => {
    const { when } = given({ closing: { lateReadingDays: 7 } });
    expect(when('final', { kwh: 1 }, { lacksReadings: true })).toEqual({ verdict: 'nothing' });
    expect(when('deadline', {}, { lacksReadings: true, hasDeadlinePassed: true })).toMatchObject({
      postings: ['reward 2024-07: 100+10'],
    });
  });
});

describe('a correction', () => {
  it('restates the whole period, and posts only the difference', () => {
    const { when } = given();
    when('final', { kwh: 3 });
    expect(when('correction', { kwh: 1 })).toMatchObject({
      statement: { kind: 'restated', revision: 2, amount: '100' },
      postings: ['reward 2024-07: -200+-20'],
      isNews: true,
    });
  });

  it('moves no money after the cut-off, but keeps the difference in sight, bonuses included', () => {
    const { when } = given({ corrections: 'until-close', bonuses: [FIRST_SUCCESS] });
    when('final', { kwh: 0 });
    expect(when('correction', { kwh: 2 })).toEqual({
      verdict: 'too-late',
      difference: { kwh: '2', amount: '700', tax: '20' },
    });
    expect(when('correction', { kwh: 0 })).toEqual({ verdict: 'too-late', difference: null });
  });

  it('is posted after the cut-off by a restatement', () => {
    const { when } = given({ corrections: 'until-close' });
    when('final', { kwh: 3 });
    expect(when('restatement', { kwh: 5 })).toMatchObject({ postings: ['reward 2024-07: 200+20'] });
  });
});

describe('where a member must still take part on the day of the grant', () => {
  const terms = { closing: { needsMembership: true }, bonuses: [PER_ACCEPTANCE] };

  it.each([
    ['has left', { standing: leftOn('2024-08-05') }],
    ['is no longer supplied', { endsOn: '2024-08-05' }],
  ])('one who %s forfeits the reward and its bonuses, and is told', (_, end) => {
    expect(given(terms).when('final', { kwh: 3, ...end })).toMatchObject({
      statement: { isForfeited: true, testedOn: '2024-08-05', kwh: '0', amount: '0', bonuses: [] },
      postings: [],
      isNews: true,
    });
  });

  it('one who leaves the day after is paid', () => {
    expect(given(terms).when('final', { kwh: 3, standing: leftOn('2024-08-06') })).toMatchObject({
      statement: { isForfeited: false },
      postings: ['reward 2024-07: 300+30', 'bonus 2024-07: 10+0'],
    });
  });

  it('one who earned nothing forfeits nothing', () => {
    expect(given(terms).when('final', { kwh: 0, standing: leftOn('2024-08-01') })).toMatchObject({
      statement: { isForfeited: false },
      isNews: false,
    });
  });

  it('leaving after the grant costs nothing, but an end that is dated back before it takes all back', () => {
    const { when } = given(terms);
    when('final', { kwh: 3 });
    expect(when('correction', { today: '2024-09-01', standing: leftOn('2024-08-20') })).toEqual({ verdict: 'nothing' });
    expect(when('correction', { standing: leftOn('2024-08-01') })).toMatchObject({
      statement: { isForfeited: true, testedOn: '2024-08-05' },
      postings: ['reward 2024-07: -300+-30', 'bonus 2024-07: -10+0'],
    });
  });

  it("opting out after a campaign's last day costs nothing, but being expelled does", () => {
    const isForfeited = (cause) =>
      entitlementOf(
        given({ ...terms, through: '2024-07-31' }).caseOf({ kwh: 3, standing: leftOn('2024-08-01', cause) }),
      ).isForfeited;
    expect([isForfeited('withdrawal'), isForfeited('expulsion')]).toEqual([false, true]);
  });
});

it('pays one who has left where the terms ask for no membership', () => {
  const entitlement = entitlementOf(
    given({ bonuses: [PER_ACCEPTANCE] }).caseOf({ kwh: 3, standing: leftOn('2024-08-01') }),
  );
  expect(totalOwed(entitlement)).toEqual({ kwh: '3', amount: '310', tax: '30' });
});

describe('a bonus for the first success', () => {
  it('is given once, and the member is told of it', () => {
    const { when } = given({ bonuses: [FIRST_SUCCESS] });
    expect(when('final', { kwh: 1 })).toMatchObject({ addedBonus: '500' });
    expect(when('final', { period: '2024-08' })).toMatchObject({
      postings: ['reward 2024-08: 100+10'],
      addedBonus: null,
    });
  });

  it("is not used up by another period's preliminary statement", () => {
    const { when } = given({ bonuses: [FIRST_SUCCESS] });
    when('preliminary', { period: '2024-08', kwh: 1 });
    expect(when('final', { period: '2024-07' })).toMatchObject({ addedBonus: '500' });
  });

  it('is taken back from the period that gave it, when the last success goes', () => {
    const { when } = given({ bonuses: [FIRST_SUCCESS] });
    when('final', { kwh: 1 });
    when('final', { period: '2024-08' });
    expect(when('correction', { period: '2024-07', kwh: 0 }).postings).toEqual(['reward 2024-07: -100+-10']);
    expect(when('correction', { period: '2024-08' })).toMatchObject({
      postings: ['reward 2024-08: -100+-10', 'bonus 2024-07: -500+0'],
      addedBonus: null,
    });
  });
});

describe('a statement of nothing', () => {
  it('is not sent to a member who expects nothing', () => {
    expect(given().when('final').isNews).toBe(false);
  });

  it('is sent where the member could object to it', () => {
    expect(given({ closing: { objectionDays: 10 } }).when('final').isNews).toBe(true);
  });

  it('is sent after a preliminary one', () => {
    const { when } = given();
    when('preliminary', { kwh: 3 });
    expect(when('final', { kwh: 0 }).isNews).toBe(true);
  });
});

it('does not tell of a restatement that changes nothing', () => {
  const { when } = given();
  when('final', { kwh: 3 });
  expect(when('restatement')).toMatchObject({ statement: { kind: 'restated' }, postings: [], isNews: false });
});
