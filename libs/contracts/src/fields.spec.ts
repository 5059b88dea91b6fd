import { check } from '#domain';
import { emailSchema } from './fields';

it.each([
  ['no address', 'expected-email'],
  [`${'a'.repeat(250)}@example.com`, 'text-too-long'],
])('tells an address of the wrong form from one that is too long (%#)', (address, code) => {
  expect(check(emailSchema, address).faults).toMatchObject([{ reason: { code } }]);
});
