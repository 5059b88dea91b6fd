import fc from 'fast-check';
import { MISSING } from '#domain';
import { joinDays, packDay, splitDays, unpackDay } from './packed-readings';

const dayOf = (values) =>
  fc
    .int32Array({ minLength: 48, maxLength: 48, min: 0, max: values.length - 1 })
    .map((picks) => picks.map((pick) => values[pick]));
const HOUSEHOLD = [MISSING, 0, 1, 255, 256, 65_534];
const readings = fc.oneof(...[0, 65_535, 65_536, -1, 10 ** 9].map((edge) => dayOf([...HOUSEHOLD, edge])));

it('gives back every reading and gap of a batch, at either width', () => {
  const site = fc.constantFrom('0'.repeat(22), `1${'0'.repeat(21)}`, `${'0'.repeat(21)}1`);
  const days = fc.array(fc.record({ site, day: fc.integer(), revision: fc.nat(), wh: readings }));
  const property = fc.property(days, (given) => {
    const bytes = joinDays(given.map((day) => ({ ...day, packedWh: packDay(day.wh) })));
    expect(splitDays(bytes).map(({ packedWh, ...day }) => ({ ...day, wh: unpackDay(packedWh) }))).toEqual(given);
  });
  fc.assert(property, { seed: 1 });
});

it("takes two bytes for a household's reading", () => {
  expect(packDay(new Int32Array(48).fill(65_534).fill(MISSING, 40))).toHaveLength(97);
});
