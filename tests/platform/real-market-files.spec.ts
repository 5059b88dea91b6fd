import { createReadStream } from 'node:fs';
import { Market, parseDay, peaksOf } from '#domain';
import { Inspection, readMarket } from '#meter-files';
import { describeWith, SHARED } from '#testing';

describeWith(['shared'], 'the real files of fiscal 2022', () => {
  const readShared = (name, area?) =>
    readMarket(createReadStream(`${SHARED}/data/market/${name}`), new Inspection(), area);

  it("hold Tokyo's 17,520 prices", async () => {
    const { days } = await readShared('spot_summary_2022.csv');
    const tokyo = days.filter(({ area }) => area === '03').flatMap(({ values }) => values.filter(Boolean).map(Number));
    expect([tokyo.length, Math.max(...tokyo), tokyo.filter((price) => price >= 100).length]).toEqual([17_520, 200, 47]);
    expect(days).toHaveLength(9 * 365);
  });

  it("give the summer's peak hour, and say which months they lack", async () => {
    const { days, publishedAt } = await readShared('juyo-2022.csv', '03');
    const market = Market.of(days.map((day) => ({ ...day, publishedAt, loadId: 1 })));
    const [, august, , , january] = peaksOf(market, '03', 2022);
    expect(august).toMatchObject({
      peak: { date: '2022-08-02', start: '13:00', end: '14:00', demandMw: '59300' },
      missingHours: 0,
    });
    expect(january).toEqual({ month: '2023-01', peak: null, missingHours: 744 });
    expect(market.valuesOn('demand', '03', parseDay('2022-04-01'))[0].value).toBe('25290');
  });
});
