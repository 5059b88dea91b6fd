import { programSchema } from '#domain';
import { OWN_PROGRAM } from '#fixtures';
import { LANGUAGES } from '#i18n';
import { findShippedProgram, shippedPrograms } from '#programs';
import { describeProgram } from './describe-program';

const tokyoGas = findShippedProgram('tokyo-gas-2024');

const textOf = (program, language) =>
  describeProgram(program)
    .flatMap(({ title, sentences }) => [title, ...sentences].map((each) => each[language]))
    .join('\n');

it.each([
  [
    'tokyo-gas-2024',
    'It comes off the bill of 3 months later (2 if the meter is read on the 1st)',
    '算定期間の3か月後（検針日が毎月1日の場合は翌々月）の電気料金から割り引きます。',
  ],
  [
    'igrid-summer-2023',
    'The top 10 at high or extra high voltage get 100000 yen.',
    '上位10位までのお客さまには、100,000円を進呈します。',
  ],
  [
    'shizuoka-green-2026',
    'Each half hour is rounded half up to 0.01 kWh.',
    'コマごとの節電量は、0.01 kWh 単位に四捨五入します。',
  ],
  ['marubeni-2024', 'Someone who is refused is not told why.', '申込をお断りする場合、その理由はお知らせしません。'],
  ['tokyo-gas-signup-2021', 'The basic charge of the first 3 usage periods', '供給開始から3回分の使用期間について'],
])('words %s in both languages', (id, en, ja) => {
  expect(textOf(findShippedProgram(id), 'en')).toContain(en);
  expect(textOf(findShippedProgram(id), 'ja')).toContain(ja);
});

it('leaves out a section that has nothing to say', () => {
  const titles = (program) => describeProgram(program).map(({ title }) => title.en);
  expect(titles(tokyoGas)).not.toContain('Bonuses');
  expect(titles(OWN_PROGRAM)).toContain('Bonuses');
});

it.each([
  [{ extraHolidays: ['12-29', '2024-08-13'] }, '毎年12月29日および2024年8月13日をいいます。'],
  [{ adjustment: { fromMinutesBefore: 90, toMinutesBefore: 0 } }, '開始の90分前から開始までの各コマ'],
])('words %j as Japanese terms would', (rules, words) => {
  expect(textOf({ ...tokyoGas, baseline: { ...tokyoGas.baseline, ...rules } }, 'ja')).toContain(words);
});

it.each(LANGUAGES)('says something else in %s whenever a number or a choice in the rules is changed', (language) => {
  const leaves = (value, path = []) =>
    value !== null && typeof value === 'object'
      ? Object.entries(value).flatMap(([key, each]) => leaves(each, [...path, key]))
      : [path];
  const unheard = [];
  let tried = 0;

  for (const program of [...shippedPrograms, OWN_PROGRAM]) {
    for (const path of leaves(program)) {
      const changed = structuredClone(program);
      const holder = path.slice(0, -1).reduce((part, key) => part[key], changed);
      const value = holder[path.at(-1)];
      holder[path.at(-1)] =
        typeof value === 'boolean'
          ? !value
          : typeof value === 'number'
            ? value + 1
            : /^\d+$/.test(value)
              ? String(Number(value) + 1)
              : value;
      if (holder[path.at(-1)] === value || !programSchema.safeParse(changed).success) continue;
      tried += 1;
      if (textOf(changed, language) === textOf(program, language)) {
        unheard.push(path.join('.'));
      }
    }
  }
  expect(tried).toBeGreaterThan(100);
  // Nobody is refused where nobody applies, and a presumed consent turns nobody away.
  expect(unheard.filter((path) => !/tellsRefusalReasons|presumedConsents.*refuses/.test(path))).toEqual([]);
});
