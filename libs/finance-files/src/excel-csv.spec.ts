import Papa from 'papaparse';
import { writeExcelCsv } from './excel-csv';

async function fileOf(value, as?) {
  let text = '';
  for await (const part of writeExcelCsv([{ field: 'value', ja: '値', en: 'Value', as }], 'ja', [[], [{ value }]])) {
    text += part;
  }
  return text;
}
const cellOf = async (value, as?) => Papa.parse(await fileOf(value, as), { delimiter: ',' }).data[1][0];

it('starts with a byte order mark, and ends lines as Windows does', async () => {
  expect(await fileOf('-60', 'number')).toBe('\ufeff値\r\n-60\r\n');
});

it('keeps all 22 digits of a supply point', async () => {
  expect(await cellOf('0300112233445566778899', 'supply-point')).toBe('03-0011-2233-4455-6677-8899');
});

it('gives times in Japan', async () => {
  expect(await cellOf(new Date('2024-09-30T15:00:00Z'))).toBe('2024/10/01 00:00:00');
});

it.each(['00123', '2024-07', '1E5', '1-2-3', '０１２', 'MAR1', 'true'])(
  'keeps Excel from converting %s',
  async (text) => {
    expect(await cellOf(text)).toBe(`="${text}"`);
  },
);

it.each(['=1+A1', '@SUM(A1)', '-A1', ' +A1', '＝A1'])('keeps Excel from running %s', async (text) => {
  expect(await cellOf(text)).toBe(`'${text}`);
});

it.each(['c1', '東京都, "1"\n2'])('leaves %j as it is', async (text) => {
  expect(await cellOf(text)).toBe(text);
});
