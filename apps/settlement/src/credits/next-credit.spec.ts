import { nextCredit } from './next-credit';

const earned = { kwh: '0.3', amount: '165', tax: '16' };
const standing = { supplyPoint: '0300000000000000000001', contractId: 'c1', period: '2024-07', earned };

it('posts nothing for a reward of zero, or one that is already posted', () => {
  expect(nextCredit('p', { ...standing, earned: { kwh: '0', amount: '0', tax: '0' } })).toBeUndefined();
  expect(nextCredit('p', { ...standing, posted: { ...earned, revision: 1 } })).toBeUndefined();
});

it('posts the exact difference under the next revision', () => {
  const posted = { kwh: '0.1', amount: '198', tax: '16', revision: 2 };
  expect(nextCredit('p', { ...standing, posted })).toMatchObject({ revision: 3, kwh: '0.2', amount: '-33', tax: '0' });
});

it('names a credit by its program, contract, period and revision, the same in every release', () => {
  expect(nextCredit('p', standing).creditId).toBe('375860ae-753d-57ff-91bc-0d387d4faf05');
});
