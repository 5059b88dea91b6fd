import { Energy } from '../numbers/energy';
import { dayAfterPeriod } from './period';
import { computeReward } from './reward';
import { formatDay } from '../time/day';

const toYen = { mode: 'down', to: '1' };
const rules = {
  periodRounding: { mode: 'down', toKwh: '1' },
  amountRounding: toYen,
  tax: { percent: '10', rounding: toYen },
};
const thirdsOfKwh = (thirds, unitPrice) => ({ energy: Energy.of(thirds * 1000, 3), unitPrice });

describe('a reward', () => {
  it('adds three thirds up to a whole kWh', () => {
    const reward = computeReward(rules, [thirdsOfKwh(1, '39'), thirdsOfKwh(1, '39'), thirdsOfKwh(1, '39')]);
    expect([reward.energy.toKwh(), reward.amount.toFixed(), reward.tax.toFixed()]).toEqual(['1', '39', '3']);
  });

  it('keeps a mean price of 100/3 yen exact', () => {
    expect(computeReward(rules, [thirdsOfKwh(6, '30'), thirdsOfKwh(3, '40')]).amount.toFixed()).toBe('100');
  });

  it('is nothing where nothing was saved', () => {
    expect(computeReward(rules, [thirdsOfKwh(0, '30')]).amount.toFixed()).toBe('0');
  });
});

describe('a period', () => {
  it.each([
    ['month', '2024-02', '2024-03-01'],
    ['month', '2024-12', '2025-01-01'],
    ['day', '2024-02-28', '2024-02-29'],
  ])('of a %s, %s, is followed by %s', (period, text, next) => {
    expect(formatDay(dayAfterPeriod({ period }, text))).toBe(next);
  });

  it.each([
    ['month', '2024-07-24'],
    ['month', '2024-13'],
    ['day', '2024-07'],
  ])('of a %s cannot be %s', (period, text) => {
    expect(() => dayAfterPeriod({ period }, text)).toThrow(text);
  });
});
