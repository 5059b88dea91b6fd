import { mersenne, unsafeUniformIntDistribution } from 'pure-rand';
import { criticalT, effectOf, emptyDay, observe, parseDay } from '#domain';
import { findShippedProgram } from '#programs';

const { baseline: rules } = findShippedProgram('tokyo-gas-2024');
const event = { day: parseDay('2024-07-24'), startSlot: 34, endSlot: 35, direction: 'down' };

const groupOf = (changes) => ({
  sites: changes.length,
  sumWh: changes.reduce((sum, wh) => sum + BigInt(wh), 0n),
  sumOfSquares: changes.reduce((sum, wh) => sum + BigInt(wh) ** 2n, 0n),
});

/** A site with the event's half hour alone, on its day and the nine before. */
function siteUsing(whOn) {
  const readings = new Map();
  for (let back = 0; back < 10; back += 1) {
    const wh = emptyDay();
    wh[event.startSlot] = whOn(back);
    readings.set(event.day - back, wh);
  }
  return { readings, eventDays: new Set() };
}

it("has Student's critical values", () => {
  expect([9, 20, 60, 1e6].map((degrees) => criticalT(degrees).toFixed(3))).toEqual([
    '2.262',
    '2.086',
    '2.000',
    '1.960',
  ]);
});

it('observes a change either way, with no floor and no adjustment, and nothing where a reading is missing', () => {
  const site = siteUsing((back) => (back === 0 ? 700 : 500));
  expect([observe(rules, event, site), observe(rules, { ...event, direction: 'up' }, site)]).toEqual([-200, 200]);
  expect(observe(rules, { ...event, endSlot: 36 }, site)).toBeNull();
});

it('gives the interval of a worked case, and none for a group under ten', () => {
  // Means of 2,000 and 1,000 Wh, each with a variance of 10⁶/9: the margin is t(18) × 471.4 Wh for each of ten sites.
  const around = (mean) => Array.from({ length: 10 }, (_, index) => mean + (index % 2 ? 1000 : -1000));
  expect(effectOf(groupOf(around(2000)), groupOf(around(1000)))).toEqual({
    kwh: '10',
    lowKwh: '0.096',
    highKwh: '19.904',
  });
  expect(effectOf(groupOf(around(2000)), groupOf(around(1000).slice(1)))).toBeNull();
});

it.each([
  [400, 10, 0.15],
  [400, 10, 0],
  [100, 30, 0.3],
])(
  'covers the true effect about 95 times in 100, among %i skewed sites with %i%% held back and a response of %d',
  (sites, percent, response) => {
    const random = mersenne(Number(process.env.SEED ?? 9));
    const uniform = () => unsafeUniformIntDistribution(1, 2 ** 30, random) / 2 ** 30;
    const logNormal = (spread) =>
      Math.exp(spread * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()));
    const TRIALS = 1000;
    // Each site's usual use stays. Its event day, and the draw, are new in each trial.
    const homes = Array.from({ length: sites }, () => {
      const sizeWh = 600 * logNormal(0.6);
      return { sizeWh, site: siteUsing(() => Math.round(sizeWh * logNormal(0.35))) };
    });
    let covered = 0;

    for (let trial = 0; trial < TRIALS; trial += 1) {
      const [called, heldBack, weather] = [[], [], logNormal(0.15)];
      let savedWh = 0;
      for (const { sizeWh, site } of homes) {
        const isHeldBack = uniform() * 100 < percent;
        const wh = Math.round(sizeWh * weather * logNormal(0.35));
        // Half of those who are called do nothing.
        const saving = isHeldBack || uniform() < 0.5 ? 0 : Math.round(2 * response * wh);
        site.readings.get(event.day)[event.startSlot] = wh - saving;
        savedWh += saving;
        (isHeldBack ? heldBack : called).push(observe(rules, event, site));
      }
      const { lowKwh, highKwh } = effectOf(groupOf(called), groupOf(heldBack));
      if (lowKwh * 1000 <= savedWh && savedWh <= highKwh * 1000) covered += 1;
    }
    expect(covered / TRIALS).toBeGreaterThan(0.925);
    expect(covered / TRIALS).toBeLessThan(0.975);
  },
);
