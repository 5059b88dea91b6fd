import { InputError } from '#domain';
import { causeOf, Failure } from './errors';

const reason = { code: 'late', values: {}, en: 'is late', ja: '遅れています' };
const refused = Object.assign(new Error('connect ECONNREFUSED'), { code: 'ECONNREFUSED' });

it.each([
  [new Failure(reason), 'is late', '遅れています'],
  [new InputError(reason, 'date'), 'date: is late', 'date: 遅れています'],
  [refused, 'connect ECONNREFUSED', 'エラーコード ECONNREFUSED'],
  [new AggregateError([new Error('the first')]), 'the first', '詳細不明のエラー'],
])('words %s with no English in the Japanese', (error, en, ja) => expect(causeOf(error)).toMatchObject({ en, ja }));
