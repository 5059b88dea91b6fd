import { Readable } from 'node:stream';
import iconv from 'iconv-lite';
import { formatDay } from '#domain';
import { reserveFile, spotFile } from '#fixtures';
import { Inspection, readMarket } from '../src';

const read = (content, area?) => readMarket(Readable.from([Buffer.from(content)]), new Inspection(), area);
const own = (...rows) => read(['area,date,start,price', ...rows].join('\n'));
const filled = ({ days }) =>
  days.flatMap(({ series, area, day, values }) =>
    values.flatMap((value, slot) => (value === null ? [] : `${series} ${area} ${formatDay(day)} ${slot} ${value}`)),
  );

it("reads JEPX's slot codes and areas, in CP932 or as Excel saves it again", async () => {
  const text = spotFile({ '2024-07-24': { '00:00': '0.01', '23:30': '200.00', '12:00': '' } });
  const { days, publishedAt } = await read(iconv.encode(text.replaceAll('\n', '\r\n'), 'cp932'));
  expect(days.map(({ area, values }) => [area, values[0], values[24], values[47]])).toEqual([
    ['03', '0.01', null, '200'],
    ['06', '7.5', '7.5', '7.5'],
  ]);
  expect(publishedAt).toBeNull();
  expect((await read(`\ufeff${text.replaceAll('2024/07/24', '2024/7/24').replaceAll(',', '\t')}`)).days).toEqual(days);
});

it("takes OCCTO's times for the slots' ends, and its stars for no value", async () => {
  const file = await read(
    reserveFile('2024-07-23 17:42', '2024-07-24', { '00:00': '-1.2', '17:00': '***', '23:30': '4' }),
  );
  const [{ series, values }] = file.days;
  expect([series, values[0], values[34], values[47]]).toEqual(['reserve', '-1.2', null, '4']);
  expect(file.publishedAt).toEqual(new Date('2024-07-23T17:42+09:00'));
});

it('gives an hour of demand to both its slots, in MW, and asks for the area', async () => {
  const text = '2023/07/29 18:19 UPDATE\n\nDATE,TIME,実績(万kW)\n2022/8/2,13:00,5930';
  expect(filled(await read(text, '03'))).toEqual(['demand 03 2022-08-02 26 59300', 'demand 03 2022-08-02 27 59300']);
  await expect(read(text)).rejects.toThrow('does not name its area');
  await expect(read(text.replace('(万kW)', ''), '03')).rejects.toThrow('neither 万kW nor MW');
});

it("reads a retailer's own prices as people type them", async () => {
  const typed =
    'エリア,日付,開始,単価（円/kWh）\n沖縄エリア,令和6年7月24日,１７：３０,￥12.120000000000001\n3,2024/7/24,17:00～17:30,9円';
  expect(filled(await read(typed))).toEqual(['own-price 10 2024-07-24 35 12.12', 'own-price 03 2024-07-24 34 9']);
});

it.each([
  [
    ['03,2024-07-24,17:00,9', 'Tokyo,2024-07-24,17:00,9', '03,2024-07-24,17:00,8'],
    'line 4: gives 8 for 2024-07-24 17:00, but line 3 gives 9',
  ],
  [['Mars,2024-07-24,17:00,9'], 'line 2, column area: "Mars" is not a grid area'],
  [['03,2024-07-24,24:00,9'], 'starts no half hour of that day'],
  [['03,2024-07-24,17:15,9'], 'line 2, column start'],
  [['03,2024-07-24,17:00Z,9'], 'not a time of day in Japan'],
  [['03,2024-07-24,17:00,dear'], 'line 2, column price'],
  [['03,2024-07-24,17:00,1e12'], 'is beyond 9999999'],
  [['03,2024-07-24,17:00,'], 'the file has no value'],
])('refuses %j', (rows, message) => expect(own(...rows)).rejects.toThrow(message));

it('refuses a price for a MWh, a reserve at 00:00, and a file of another kind', async () => {
  await expect(read('area,date,start,price (JPY/MWh)\n03,2024-07-24,17:00,9000')).rejects.toThrow('for one kWh');
  await expect(read('対象年月日,時刻,エリア名,広域予備率(%)\n2024/07/24,00:00,東京,5')).rejects.toThrow(
    'from 00:30 to 24:00',
  );
  await expect(read('supply_point,date,kwh\ns,2024-07-24,1')).rejects.toThrow("not JEPX's prices");
});
