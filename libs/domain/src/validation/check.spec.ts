import { z } from 'zod';
import { dateSchema } from '../time/dates';
import { check, parseInput } from './check';
import { parseJson } from './json';

const reasonOf = (work) => {
  try {
    work();
  } catch (error) {
    return error.reason;
  }
  throw new Error('It was not refused');
};

it.each([
  [z.string(), undefined, 'required', 'is required', '必須の項目です'],
  [z.string(), 1, 'expected-text', 'expected a text', '文字列で指定してください'],
  [z.int(), 1.5, 'expected-whole-number', 'expected a whole number', '整数で指定してください'],
  [z.coerce.number(), 'ten', 'expected-number', 'expected a number', '数値で指定してください'],
  [z.array(z.int()).min(1), [], 'list-empty', 'needs at least one item', '1件以上指定してください'],
  [z.array(z.int()).max(2), [1, 2, 3], 'list-too-long', 'holds at most 2 items', '指定できるのは2件までです'],
  [z.string().min(1), '', 'text-empty', 'cannot be empty', '入力してください'],
  [z.string().max(3), 'four', 'text-too-long', 'holds at most 3 characters', '3文字以内で入力してください'],
  [z.int().min(1), 0, 'number-too-small', 'must be 1 or more', '1以上の値を指定してください'],
  [z.int().positive(), 0, 'number-not-above', 'must be more than 0', '0より大きい値を指定してください'],
  [z.int().max(50), 51, 'number-too-large', 'must be 50 or less', '50以下の値を指定してください'],
  [
    z.enum(['up', 'down']),
    'x',
    'expected-one-of',
    'expected one of "up", "down"',
    '"up"、"down" のいずれかを指定してください',
  ],
  [z.literal(true), false, 'expected-value', 'expected true', 'true を指定してください'],
  [
    dateSchema,
    '7/24',
    'expected-date',
    'expected a date such as "2024-07-24"',
    '日付を 2024-07-24 の形式で指定してください',
  ],
])('words fault %# for people, in both languages', (schema, input, code, en, ja) => {
  expect(check(z.object({ field: schema }), { field: input }).faults).toMatchObject([
    { place: 'field', reason: { code, en, ja } },
  ]);
});

it('names the choices of a field that decides the form of the rest', () => {
  const schema = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('a') }),
    z.object({ kind: z.enum(['b', 'c']) }),
  ]);
  expect(check(schema, { kind: 'd' }).faults).toMatchObject([
    { place: 'kind', reason: { en: 'expected one of "a", "b", "c"' } },
  ]);
});

it('places each unknown field, and text that cannot be stored', () => {
  const schema = z.object({ members: z.array(z.strictObject({ id: z.string() })) });
  const faultsOf = (member) =>
    check(schema, { members: [member] }).faults.map(({ place, reason }) => [place, reason.code]);
  expect(faultsOf({ id: 'a', b: 1, c: 2 })).toEqual([
    ['members[0].b', 'unknown-field'],
    ['members[0].c', 'unknown-field'],
  ]);
  expect(faultsOf({ id: 'a\0' })).toEqual([['members[0].id', 'unstorable-text']]);
});

it('refuses with every fault, under the code of the first', () => {
  expect(reasonOf(() => parseInput(z.object({ a: z.int(), b: z.int() }), { b: 'x' }))).toMatchObject({
    code: 'required',
    en: 'a: is required; b: expected a number',
    ja: 'a: 必須の項目です。b: 数値で指定してください',
  });
});

it('names the line on which JSON goes wrong, with no English in the Japanese', () => {
  expect(reasonOf(() => parseJson('{\n  "a": 1\n  "b": 2\n}'))).toMatchObject({
    code: 'not-json',
    en: expect.stringMatching(/ on line 3$/),
    ja: 'JSON として読めません。3行目付近の括弧・引用符・カンマを確認してください',
  });
});
