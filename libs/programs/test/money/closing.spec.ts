import { applyCutOff, isUnusualShare, lastDayToObject, programSchema, statementStatusOn, timetableOf } from '#domain';
import { IGRID, MARUBENI, SHIZUOKA, TOKYO_GAS } from '#fixtures';
import { findShippedProgram } from '#programs';
import { japan } from '../support/members';

const timetable = (id, period) => timetableOf(findShippedProgram(id), period);

describe('the timetable', () => {
  it.each([
    ['2024-07', '2024-08-15', '2024-09-13', 'Mountain Day is made up for on August 12'],
    ['2024-11', '2024-12-13', '2025-01-20', 'January 1 to 3 and Coming of Age Day do not count'],
    ['2025-02', '2025-03-14', '2025-04-14', 'no holiday comes between'],
    ['2025-03', '2025-04-14', '2025-05-16', 'Golden Week'],
  ])("has Tokyo Gas's statements of %s on %s and %s (Art. 9): %s", (period, preliminary, final) => {
    expect(timetable(TOKYO_GAS, period)).toEqual({
      preliminary: japan(`${preliminary}T12:00`),
      final: japan(`${final}T12:00`),
      deadline: null,
    });
  });

  it("grants Shizuoka's points the next day, holiday or not, and waits through the seventh (Art. 5)", () => {
    expect(timetable(SHIZUOKA, '2026-12-31')).toEqual({
      preliminary: null,
      final: japan('2027-01-01T12:00'),
      deadline: japan('2027-01-08T00:00'),
    });
  });

  it("leaves i-Grid's campaign to an operator", () => {
    expect(timetable(IGRID, 'campaign')).toEqual({ preliminary: null, final: null, deadline: null });
    expect(() => timetable(IGRID, '2023-08-01')).toThrow('its period is "campaign"');
  });

  it('does not guess beyond the holiday table', () => {
    expect(() => timetable(MARUBENI, '2050-12')).toThrow('2050');
  });
});

describe('the cut-off', () => {
  const verdict = (id, occasion, state) =>
    applyCutOff(findShippedProgram(id), occasion, {
      isSettled: false,
      lacksReadings: false,
      hasDeadlinePassed: false,
      ...state,
    });

  it.each([
    [TOKYO_GAS, 'too-late'],
    [MARUBENI, 'too-late'],
    [SHIZUOKA, 'too-late'],
    [IGRID, 'settle'],
  ])('of %s says of a correction after the final statement: %s', (id, expected) => {
    expect(verdict(id, 'correction', { isSettled: true })).toBe(expected);
    expect(verdict(id, 'restatement', { isSettled: true })).toBe('settle');
  });

  it('lets a site without readings wait, but only where the program has a deadline, and only until then', () => {
    expect(verdict(MARUBENI, 'final', { lacksReadings: true })).toBe('settle');
    expect(verdict(SHIZUOKA, 'final', { lacksReadings: true })).toBe('nothing');
    expect(verdict(SHIZUOKA, 'correction', {})).toBe('settle');
    expect(verdict(SHIZUOKA, 'deadline', { lacksReadings: true, hasDeadlinePassed: true })).toBe('settle');
    expect(verdict(SHIZUOKA, 'correction', { hasDeadlinePassed: true })).toBe('too-late');
  });
});

describe('a final statement', () => {
  const objectionsThrough = lastDayToObject(findShippedProgram(TOKYO_GAS).closing, '2024-09-13');
  const statusOn = (date, isObjectedTo = false) =>
    statementStatusOn({ kind: 'final', objectionsThrough, isSuperseded: false, isObjectedTo }, date);

  it('is deemed approved after ten days without an objection (Art. 9)', () => {
    expect([statusOn('2024-09-23'), statusOn('2024-09-24')]).toEqual(['open-to-objection', 'approved']);
    expect(statusOn('2025-01-01', true)).toBe('objected');
  });
});

it.each([
  [2, 2, false],
  [3, 30, true],
  [3, 31, false],
  [999, 10_000, false],
  [1000, 10_000, true],
])('readings that %i of %i sites lack hold a close: %s', (lacking, sites, holds) => {
  expect(isUnusualShare(findShippedProgram(MARUBENI).closing, lacking, sites)).toBe(holds);
});

describe('a document is refused', () => {
  const [tokyoGas, igrid] = [TOKYO_GAS, IGRID].map(findShippedProgram);
  const [, subsidy] = igrid.bonuses;

  it.each([
    ['payment.method', { ...tokyoGas, payment: { method: 'points' } }],
    [
      'reward.amountRounding.to',
      { ...tokyoGas, reward: { ...tokyoGas.reward, amountRounding: { mode: 'down', to: '0.1' } } },
    ],
    ['runs', { ...igrid, runs: { from: '2023-07-18', through: null } }],
    ['bonuses.0', { ...tokyoGas, bonuses: [igrid.bonuses[0]] }],
    ['bonuses.1.id', { ...igrid, bonuses: [subsidy, subsidy] }],
    ['bonuses.0.consent', { ...igrid, bonuses: [{ ...subsidy, consent: 'osaka' }] }],
  ])('where %s contradicts the rest', (place, document) => {
    expect(programSchema.safeParse(document).error.issues.map(({ path }) => path.join('.'))).toEqual([place]);
  });
});
