import fc from 'fast-check';
import { countReadings, emptyDay, MISSING, sum, WHOLE_DAY } from '#domain';
import { DayBatch } from './day-batch';
import { packDay, unpackDay } from './packed-days';

const dayOf = (values) =>
  fc
    .int32Array({ minLength: 48, maxLength: 48, min: 0, max: values.length - 1 })
    .map((picks) => picks.map((pick) => values[pick]));
const HOUSEHOLD = [MISSING, 0, 1, 255, 256, 65_534];
const readings = fc.oneof(...[0, 65_535, 65_536, -1, 10 ** 9].map((edge) => dayOf([...HOUSEHOLD, edge])));
const site = (number) => String(number).padStart(22, '0');
const keyOf = (part) => `${part.site} ${part.day}`;
const daysOf = (number, length, wh) =>
  Array.from({ length }, (_, day) => ({ site: site(number), day, ...WHOLE_DAY, wh: emptyDay().fill(wh) }));

it('gives back every reading and gap of a batch, at either width', () => {
  const part = fc.record({
    site: fc.constantFrom(...[0, 1, 2, 3, 4, 5, 6].map(site), '9'.repeat(22)),
    day: fc.constantFrom(-1, 19_900, 19_901),
    slots: fc.constantFrom([0, 48], [0, 1], [34, 40], [47, 48]),
    wh: readings,
  });
  const property = fc.property(fc.uniqueArray(part, { selector: keyOf, size: 'medium' }), (list) => {
    const given = list.map(({ slots: [firstSlot, endSlot], ...rest }) => ({ ...rest, firstSlot, endSlot }));
    const expected = given.map((each) => {
      const wh = each.wh.slice().fill(MISSING, 0, each.firstSlot).fill(MISSING, each.endSlot);
      return [keyOf(each), { ...each, wh }];
    });
    const batch = new DayBatch(DayBatch.of(given).bytes);
    expect(new Map(batch.unpack().map((each) => [keyOf(each), each]))).toEqual(new Map(expected));
    const isKept = (each) => Number(each.at(-1)) % 2 === 1;
    const kept = batch.filterSites(isKept).flatMap(({ bytes }) => new DayBatch(bytes).unpack());
    expect(kept).toEqual(batch.unpack().filter((each) => isKept(each.site)));
    expect(batch.countReadings()).toBe(sum(expected.map(([, { wh }]) => countReadings(wh))));
  });
  fc.assert(property, { seed: 1 });
});

it('gives back a day by itself', () => {
  fc.assert(
    fc.property(readings, (wh) => void expect(unpackDay(packDay(wh))).toEqual(wh)),
    { seed: 1 },
  );
});

it("takes two bytes for a household's reading, and a factory beside it does not change that", () => {
  const homes = Array.from({ length: 99 }, (_, number) => daysOf(number, 1, 65_534)).flat();
  const bytesOf = (parts) => DayBatch.of(parts).bytes.length;
  expect(bytesOf([...homes, ...daysOf(99, 1, 1)]) - bytesOf(homes)).toBe(11 + 96);
  expect(bytesOf([...homes, ...daysOf(99, 1, 70_000)]) - bytesOf(homes)).toBe(11 + 192);
});

it.each([
  ['homes', 300, 31, 500, [5983, 3317]],
  ['factories', 190, 31, 70_000, [2945, 2945]],
  ['a site too long for one', 1, 7000, 500, [3500, 3500]],
])('batches %s so that each fits into a message', (_, sites, days, wh, sizes) => {
  const batches = DayBatch.fitting(Array.from({ length: sites }, (__, number) => daysOf(number, days, wh)));
  expect(batches.map((batch) => batch.unpack().length)).toEqual(sizes);
  for (const { bytes } of batches) expect(bytes.toString('base64').length).toBeLessThan(860_000);
});
