import { DateTime } from 'luxon';
import { type Meter, readingsCsv, supplyPoint } from '../support/meters';
import { check, step } from '../support/output';
import type { Example, Retailer } from '../support/platform';

const PROGRAM = '/v1/programs/net-savings';

/** Made up. Tokyo's price is 12 yen, but from 17:00 to 18:00 on these days. */
const SPIKES: Partial<Record<string, string>> = { '2024-07-10': '80', '2024-08-07': '120', '2024-09-04': '45' };

/** As JEPX lays it out, without the columns that are not read. */
function spotPrices(): string {
  const rows = Array.from({ length: 92 * 48 }, (_, index) => {
    const [day, code] = [DateTime.utc(2024, 7, 1).plus({ days: Math.floor(index / 48) }), (index % 48) + 1];
    const spike = code === 35 || code === 36 ? SPIKES[day.toFormat('yyyy-MM-dd')] : undefined;
    return [day.toFormat('yyyy/MM/dd'), code, spike ?? '12.00'].join();
  });
  return ['受渡日,時刻コード,エリアプライス東京(円/kWh)', ...rows].join('\n');
}

/** Each uses 1 kWh in every half hour, and half of that when it is called. */
const HOMES: Meter[] = [1, 2].map((number) => ({
  supplyPoint: supplyPoint('03', number),
  usual: '1',
  except: {
    '2024-07-10 17:00': '0.5',
    '2024-07-10 17:30': '0.5',
    '2024-08-07 17:00': '0.5',
    '2024-08-07 17:30': '0.5',
  },
}));

export const byTheMarket: Example = {
  programId: 'by-the-market',
  startsAt: '2024-07-01 09:00',
  async play(retailer) {
    await setUp(retailer);
    await runByItself(retailer);
    await addUp(retailer);
  },
};

async function setUp({ backend, operator, at }: Retailer): Promise<void> {
  await at('2024-07-01 09:00', 'Two households join net-savings.');
  for (const [index, home] of HOMES.entries()) {
    const id = `home-${index + 1}`;
    const supply = { supplyPoint: home.supplyPoint, startsOn: '2023-04-01', voltage: 'low', hasSmartMeter: true };
    await backend.post('/v1/contracts', { contracts: [{ id, customerId: id, ...supply }] });
    await backend.post(`${PROGRAM}/applications`, { id, contractId: id, acceptsTerms: true });
  }

  step("An operator sets a trigger and the retailer's margin. That is the last that any operator does.");
  const rule = {
    when: { kind: 'price-above', level: '50' },
    area: '03',
    hours: { from: '16:00', to: '20:00' },
    price: { kind: 'share', percent: 25, least: '10', most: '100' },
    weekdays: ['wednesday'],
  };
  await operator.put(`${PROGRAM}/triggers/evening`, { name: 'Dear evenings', mode: 'call', rule });
  await operator.put(`${PROGRAM}/value-assumptions`, { marginPerKwh: '20' });

  step("The backend loads the season's prices. A trigger looks no further than tomorrow.");
  check(await backend.post('/v1/market/loads', spotPrices()), {
    series: [{ series: 'spot-price', area: '03', values: 4416, gaps: 0, highest: '120' }],
  });
}

async function runByItself({ backend, at }: Retailer): Promise<void> {
  const newest = `${PROGRAM}/triggers/evening/decisions?limit=1`;
  await at('2024-07-09 13:00', 'Tomorrow is dear, so the trigger calls its best hour, at a quarter of the price.');
  check(await backend.get(newest), {
    items: [{ date: '2024-07-10', outcome: 'fired', event: { start: '17:00', end: '18:00', unitPrice: '20' } }],
  });
  await at('2024-08-01 06:00', "July's readings arrive.");
  await backend.post('/v1/readings', readingsCsv('2024-06-01', '2024-07-31', HOMES));

  await at('2024-08-06 13:00', 'It calls again.');
  check(await backend.get(newest), { items: [{ outcome: 'fired', event: { unitPrice: '30' } }] });
  await at('2024-09-01 06:00', "August's readings arrive.");
  await backend.post('/v1/readings', readingsCsv('2024-08-01', '2024-08-31', HOMES));

  await at('2024-09-03 13:00', 'A day without a call says why.');
  check(await backend.get(newest), {
    items: [{ outcome: 'not-met', reason: { en: 'the price reaches 45 yen, which is not above 50' } }],
  });
}

async function addUp({ billing, manager, at }: Retailer): Promise<void> {
  // 2 kWh at 80 yen and 2 at 120 were not bought, and 4 were not sold at 20. The members got 20 and 30 points a kWh.
  await at('2024-10-01 09:00', "The months have closed by themselves. Management reads the season's result.");
  check(await manager.get(`${PROGRAM}/value`), {
    seasons: [
      {
        period: '2024-07--2024-09',
        costYen: '100',
        isCostEstimated: false,
        real: { netKwh: '4', peakKw: '2', avoidedYen: '400', salesLostYen: '80', resultYen: '220', costPerKwh: '25' },
      },
    ],
  });
  check(await billing.get(`${PROGRAM}/months/2024-10/reconciliation`), {
    closing: { granted: '100' },
    isBalanced: true,
  });
}
