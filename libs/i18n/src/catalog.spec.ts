import { defineCatalog } from './catalog';

const phrase = defineCatalog({
  line: { en: 'line {line}', ja: '{line}行目' },
  repeats: { en: '{id} repeats {places}', ja: '{places}と同じ {id} です' },
});

it('gives the code, the values and both wordings', () => {
  expect(phrase('line', { line: 12 })).toEqual({ code: 'line', values: { line: 12 }, en: 'line 12', ja: '12行目' });
});

it('words a list, and a phrase inside a phrase, in each language', () => {
  expect(
    phrase('repeats', { id: 'c1', places: [phrase('line', { line: 2 }), { en: 'the header', ja: '見出し' }] }),
  ).toEqual({
    code: 'repeats',
    values: { id: 'c1', places: [{ code: 'line', values: { line: 2 } }, 'the header'] },
    en: 'c1 repeats line 2, the header',
    ja: '2行目、見出しと同じ c1 です',
  });
});

it("leaves a user's text as it is", () => {
  expect(phrase('repeats', { id: '{places} $& $1', places: '' }).en).toBe('{places} $& $1 repeats ');
});
