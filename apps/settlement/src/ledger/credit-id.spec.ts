import { creditIdOf } from './credit-id';

it('names a credit by its program, contract, period and revision, the same in every release', () => {
  expect(creditIdOf('c1', { programId: 'p', subject: '2024-07', revision: 1 })).toBe(
    '375860ae-753d-57ff-91bc-0d387d4faf05',
  );
});
