import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { blankOf, fromDraft, retagged } from './schema';

const SCHEMA = JSON.parse(readFileSync(join(__dirname, '../../../../generated/program.schema.json'), 'utf8'));
const PROGRAM = SCHEMA.oneOf[0];

it('reads numbers and lists as they are typed with an input method on', () => {
  const draft = {
    baseline: { lookBackDays: ' ３０ ', extraHolidays: '01-02、 01-03,' },
    events: { rules: [{ rule: 'months', months: '７，8' }], fixedUnitPrice: '１２．５' },
  };

  expect(fromDraft(PROGRAM, draft)).toEqual({
    baseline: { lookBackDays: 30, extraHolidays: ['01-02', '01-03'] },
    events: { rules: [{ rule: 'months', months: [7, 8] }], fixedUnitPrice: '12.5' },
  });
});

it('leaves a number that is none for the server to refuse', () => {
  expect(fromDraft(PROGRAM, { baseline: { lookBackDays: '3.5' } })).toEqual({ baseline: { lookBackDays: '3.5' } });
});

it('keeps what two kinds of bonus have in common, and nothing else', () => {
  const { oneOf } = PROGRAM.properties.bonuses.items;

  expect(retagged(oneOf, { rule: 'joining', id: 'a', amount: '5', oncePer: 'site' }, 'success')).toEqual({
    rule: 'success',
    id: 'a',
    amount: '5',
    times: 'each',
    leastKwh: '',
  });
  expect(blankOf(PROGRAM.properties.runs)).toEqual({ from: null, through: null });
});

it('has words for every field and every choice of the schema', async () => {
  Object.assign(globalThis, { localStorage: { getItem: () => 'ja' }, document: { documentElement: {} } });
  const { labelFor, nameOfValue } = await import('./words');
  const wordsIn = (schema, path) => [
    ...[schema.enum ?? schema.const ?? []].flat().map((value) => nameOfValue(path, value)),
    ...[...(schema.oneOf ?? schema.anyOf ?? []), schema.items ?? []].flat().flatMap((each) => wordsIn(each, path)),
    ...Object.entries(schema.properties ?? {})
      .filter(([name]) => !['kind', '$schema', 'formatVersion'].includes(name))
      .flatMap(([name, each]) => [labelFor(`${path}.${name}`), ...wordsIn(each, `${path}.${name}`)]),
  ];
  const words = wordsIn(SCHEMA, '');

  expect(words.length).toBeGreaterThan(500);
  expect([...new Set(words.filter((word) => /^\p{ASCII}*$/u.test(word)))]).toEqual(['ID', 'LINE']);
});
