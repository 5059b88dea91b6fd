import { redact } from './redact';

it.each([
  ['connect to postgres://user:p%40ss@db/x failed', 'connect to postgres://user:[hidden]@db/x failed'],
  [`bad key setsuden_${'a'.repeat(43)}`, 'bad key [secret]'],
  ['550 <someone+tag@example.co.jp> is unknown', '550 <[address]> is unknown'],
  [
    JSON.stringify('invalid input syntax for type date: "1-2-3 a street"'),
    '"invalid input syntax for type date: [value]"',
  ],
  [
    'at node_modules/@nestjs/core/router.js in setsuden_test_1',
    'at node_modules/@nestjs/core/router.js in setsuden_test_1',
  ],
])('%s is logged as %s', (text, logged) => expect(redact(text)).toBe(logged));
