import { Energy } from './energy';
import { parseKwh } from './kwh-text';

describe('kWh as text', () => {
  it.each([
    ['1.6440001', 1644],
    ['1.0005', 1001],
    ['1.00049999', 1000],
    ['-0.0005', -1],
    ['-0.0004', 0],
    ['.5', 500],
    ['+12', 12_000],
  ])('%s is %i Wh', (text, wh) => {
    expect(parseKwh(text)).toBe(wh);
  });

  it.each(['', '-', '.', '1,5', '1.2.3', 'NaN', '0x10', '1 000', '1000000.001'])('%j is refused', (text) => {
    expect(() => parseKwh(text)).toThrow(JSON.stringify(text));
  });
});

describe('energy', () => {
  it.each([
    [15, 'half-up', '0.02'],
    [14, 'half-up', '0.01'],
    [-15, 'half-up', '-0.02'],
    [19, 'down', '0.01'],
    [-19, 'down', '-0.01'],
  ])('of %i Wh rounds %s to %s kWh', (wh, mode, kwh) => {
    expect(
      Energy.of(wh * 24, 24)
        .round({ mode, toKwh: '0.01' })
        .toKwh(),
    ).toBe(kwh);
  });

  it('adds unlike parts without loss', () => {
    expect(Energy.of(1000, 3).plus(Energy.of(1000, 4)).toKwhFraction()).toBe('7/12');
  });
});
