import fc from 'fast-check';
import { VarintReader, VarintWriter } from './varints';

function bytesOf(wholes) {
  const writer = new VarintWriter();
  for (const whole of wholes) writer.add(whole);
  return writer.copy();
}

it('gives back whole numbers of any size and either sign, past the size of its first buffer', () => {
  const whole = fc.oneof(fc.integer({ min: -200, max: 200 }), fc.integer({ min: 1 - 2 ** 52, max: 2 ** 52 - 1 }));
  const property = fc.property(fc.array(whole, { maxLength: 600, size: 'max' }), (wholes) => {
    const reader = new VarintReader(bytesOf(wholes));
    expect(wholes.map(() => reader.next())).toEqual(wholes);
    expect(() => reader.next()).toThrow();
  });
  fc.assert(property, { seed: 1 });
});

it('keeps its stored form', () => {
  expect(bytesOf([0, -1, 1, 63, 64, -65]).toString('hex')).toBe('0001027e80018101');
});

it.each([0.5, 0.25, 2 ** 52, NaN])('refuses %d', (number) => {
  expect(() => bytesOf([number])).toThrow(RangeError);
});
