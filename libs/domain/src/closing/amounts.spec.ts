import { NOTHING, unposted } from './amounts';

const earned = { kwh: '0.3', amount: '165', tax: '16' };

it('finds nothing to post for a reward of zero, or one that is already posted', () => {
  expect(unposted(NOTHING)).toBeUndefined();
  expect(unposted(earned, earned)).toBeUndefined();
});

it('finds the exact difference', () => {
  expect(unposted(earned, { kwh: '0.1', amount: '198', tax: '16' })).toEqual({ kwh: '0.2', amount: '-33', tax: '0' });
});
