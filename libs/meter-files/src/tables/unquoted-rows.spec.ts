import fc from 'fast-check';
import Papa from 'papaparse';
import { isBlank } from './sheet';
import { cellOf, splitUnquoted } from './unquoted-rows';

it('splits a text without quotation marks as Papa Parse does', () => {
  const texts = fc.string({ unit: fc.constantFrom(',', ',', ';', '\n', ' ', '1', 'あ'), minLength: 1, size: 'medium' });
  const property = fc.property(texts, (text) => {
    const { data } = Papa.parse(text, { delimiter: ',', newline: '\n' });
    const expected = data.map((cells, index) => ({ line: 7 + index, cells })).filter(({ cells }) => !isBlank(cells));
    const { rows, lines } = splitUnquoted(text, ',', 7);

    expect([rows.map(({ line, cells }) => ({ line, cells })), lines]).toEqual([expected, data.length]);
    expect(rows.map((row) => cellOf(row, 2))).toEqual(expected.map(({ cells }) => cells[2] ?? ''));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
