import fc from 'fast-check';
import { Decimal } from '../numbers/rounding';
import { addAmounts, NOTHING, unposted } from './amounts';

const earned = { kwh: '0.3', amount: '165', tax: '16' };

it('finds nothing to post for a reward of zero, or one that is already posted', () => {
  expect(unposted(NOTHING)).toBeUndefined();
  expect(unposted(earned, earned)).toBeUndefined();
});

it('finds the exact difference', () => {
  expect(unposted(earned, { kwh: '0.1', amount: '198', tax: '16' })).toEqual({ kwh: '0.2', amount: '-33', tax: '0' });
});

it('adds and subtracts as decimals do, and gives the shortest spelling of whatever it is given', () => {
  const figure = fc.constantFrom('0', '0', '0', '-0', '0.0', '1', '1.50', '1.5', '-1.5', '007', '100', '0.001');
  const asAmounts = (kwh) => ({ ...NOTHING, kwh });
  const property = fc.property(fc.array(figure, { maxLength: 3 }), figure, figure, (all, owed, posted) => {
    expect(addAmounts(all.map(asAmounts)).kwh).toBe(Decimal.sum(0, ...all).toFixed());
    expect((unposted(asAmounts(owed), asAmounts(posted)) ?? NOTHING).kwh).toBe(
      new Decimal(owed).minus(posted).toFixed(),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
