import { defineCatalog } from '#i18n';

export const phrase = defineCatalog({
  required: { en: 'is required', ja: '必須の項目です' },
  'unknown-field': { en: 'is not a known field', ja: 'この名前の項目はありません' },
  'invalid-value': { en: 'has none of the forms that are taken here', ja: '値の形式が正しくありません' },
  'invalid-name': { en: 'is not a name that is taken here', ja: 'この名前は使えません' },
  'unstorable-text': {
    en: 'holds a zero byte, or half of a character',
    ja: '保存できない文字（ヌル文字や欠けた文字）が含まれています',
  },

  'expected-text': { en: 'expected a text', ja: '文字列で指定してください' },
  'expected-number': { en: 'expected a number', ja: '数値で指定してください' },
  'expected-whole-number': { en: 'expected a whole number', ja: '整数で指定してください' },
  'expected-true-or-false': { en: 'expected true or false', ja: 'true または false で指定してください' },
  'expected-list': { en: 'expected a list', ja: '配列で指定してください' },
  'expected-object': {
    en: 'expected an object with named fields',
    ja: '項目名と値の組（オブジェクト）で指定してください',
  },
  'expected-value': { en: 'expected {value}', ja: '{value} を指定してください' },
  'expected-one-of': { en: 'expected one of {choices}', ja: '{choices} のいずれかを指定してください' },
  'expected-multiple': { en: 'expected a multiple of {divisor}', ja: '{divisor}の倍数で指定してください' },
  'expected-instant': {
    en: 'expected a time such as 2024-07-24T17:00:00+09:00',
    ja: '日時を 2024-07-24T17:00:00+09:00 の形式で指定してください',
  },
  'expected-uuid': {
    en: 'expected an id that the platform gave out (a UUID)',
    ja: '発行された ID（UUID）を指定してください',
  },
  'expected-url': {
    en: 'expected an address such as https://example.com',
    ja: 'URL を https://example.com の形式で指定してください',
  },
  'expected-pattern': { en: 'does not have the form {pattern}', ja: '形式（{pattern}）に合っていません' },

  'text-empty': { en: 'cannot be empty', ja: '入力してください' },
  'text-too-short': { en: 'needs at least {least} characters', ja: '{least}文字以上で入力してください' },
  'text-too-long': { en: 'holds at most {most} characters', ja: '{most}文字以内で入力してください' },
  'list-empty': { en: 'needs at least one item', ja: '1件以上指定してください' },
  'list-too-short': { en: 'needs at least {least} items', ja: '{least}件以上指定してください' },
  'list-too-long': { en: 'holds at most {most} items', ja: '指定できるのは{most}件までです' },
  'number-too-small': { en: 'must be {least} or more', ja: '{least}以上の値を指定してください' },
  'number-not-above': { en: 'must be more than {least}', ja: '{least}より大きい値を指定してください' },
  'number-too-large': { en: 'must be {most} or less', ja: '{most}以下の値を指定してください' },
  'number-not-below': { en: 'must be less than {most}', ja: '{most}未満の値を指定してください' },

  'not-json': { en: 'this is not JSON: {cause}', ja: 'JSON として読めません。{cause}' },
  'json-too-deep': { en: 'JSON is nested at most {most} deep', ja: 'JSON の入れ子は{most}段までです' },
  'json-too-many-values': {
    en: 'JSON holds at most {most} values; send it in parts',
    ja: 'JSON に入れられる値は{most}個までです。分けて送ってください',
  },
});
