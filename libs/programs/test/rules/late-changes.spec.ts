import fc from 'fast-check';
import { addDays, expel, recordEmail, withoutChange } from '#domain';
import { cancelledFrom, contract, factsFrom, rulesOf, succeededFrom } from '../support/members';

const { accepted, standing } = rulesOf('tokyo-gas-2024', { facts: { portalLevel: 'full' }, appliedOn: '2024-07-01' });

it('gives the same membership in whatever order dated changes are reported', () => {
  const changes = [
    factsFrom('2024-07-10', { plan: 'b' }),
    factsFrom('2024-07-10', { hasArrears: true }),
    succeededFrom('2024-07-15'),
    factsFrom('2024-08-10', { isUnableToSave: true }),
    factsFrom('2024-08-20', { isUnableToSave: false }),
    cancelledFrom('2024-09-01'),
  ];
  const outcome = (list) => JSON.stringify(standing(accepted(), { changes: list }));
  const everyOrder = fc.shuffledSubarray(changes, { minLength: changes.length });
  fc.assert(
    fc.property(everyOrder, (shuffled) => outcome(shuffled) === outcome(changes)),
    { seed: 1 },
  );
});

it('moves a cancellation that is reported again, and drops one that is retracted', () => {
  const moved = contract({ changes: [cancelledFrom('2024-08-01'), cancelledFrom('2024-09-01')] });
  expect(moved.changes).toEqual([cancelledFrom('2024-09-01')]);
  expect(withoutChange(moved, cancelledFrom('2024-08-01'))).toEqual(moved);
  expect(withoutChange(moved, cancelledFrom('2024-09-01')).changes).toEqual([]);
});

it('does not let a participation that a retraction revives outlast the one after it', () => {
  const again = expel(accepted({ appliedOn: '2024-07-08' }), '2024-07-15');
  expect(standing([accepted(), again]).spans).toEqual([{ startsOn: '2024-07-03', endsOn: '2024-07-15' }]);
});

it("keeps a customer's earlier addresses, but not one that was put right on the same day", () => {
  const first = recordEmail([], 'a@example.com', '2024-07-01');
  const removed = recordEmail(first, null, '2024-07-05');
  expect(removed).toEqual([
    { from: null, email: 'a@example.com' },
    { from: '2024-07-05', email: null },
  ]);
  expect(recordEmail(removed, 'a@example.com', '2024-07-05')).toEqual(first);
});

it("takes an old system's 9999-12-31 for never", () => {
  expect([addDays('9999-12-31', 1), addDays('1000-01-01', -1)]).toEqual(['9999-12-31', '1000-01-01']);
  expect(standing(accepted(), { endsOn: '9999-12-31' }).counts('2050-01-01')).toEqual([true]);
});
