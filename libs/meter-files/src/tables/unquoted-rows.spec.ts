import fc from 'fast-check';
import Papa from 'papaparse';
import { scanKwh } from '#domain';
import { isBlank } from './sheet';
import { cellOf, NOT_PLAIN, splitUnquoted } from './unquoted-rows';

it('splits a text without quotation marks as Papa Parse does', () => {
  const texts = fc.string({ unit: fc.constantFrom(',', ',', ';', '\n', ' ', '1', 'あ'), minLength: 1, size: 'medium' });
  const property = fc.property(texts, (text) => {
    const { data } = Papa.parse(text, { delimiter: ',', newline: '\n' });
    const expected = data.map((cells, index) => ({ line: 7 + index, cells })).filter(({ cells }) => !isBlank(cells));
    const { rows, lines } = splitUnquoted(`${text}\n1,2`, text.length, ',', 7);

    expect([rows.map(({ line, cells }) => ({ line, cells })), lines]).toEqual([expected, data.length]);
    expect(rows.map((row) => cellOf(row, 2))).toEqual(expected.map(({ cells }) => cells[2] ?? ''));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it('reads a plain number as the rules do, and leaves every other cell to them', () => {
  const thousandthsIn = (cells) => {
    const text = ['site', ...cells].join();
    const [row] = splitUnquoted(text, text.length, ',', 1).rows;
    return cells.map((_, index) => row.thousandthsAt(index + 1));
  };
  expect(thousandthsIn(['0', '1.5', '.25', '3.', '999999', '007.010'])).toEqual([
    0, 1500, 250, 3000, 999_999_000, 7010,
  ]);
  for (const each of thousandthsIn(['', '.', '1.2.3', '-1', '1 ', '0.0005', '4294968', '１', '\u3031'])) {
    expect(each).toBe(NOT_PLAIN);
  }

  const cell = fc.string({ unit: fc.constantFrom('0', '1', '5', '9', '.', '/', ':') });
  const property = fc.property(fc.array(cell), (cells) => {
    thousandthsIn(cells).forEach((each, index) => expect([NOT_PLAIN, scanKwh(cells[index])]).toContain(each));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
