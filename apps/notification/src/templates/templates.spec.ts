import { NOTICE_KINDS } from '#domain';
import { assertUsable, render, SHIPPED } from './templates';

it.each(NOTICE_KINDS)('ships a %s notice in both languages that uses only its own variables', (kind) => {
  for (const { subject, text } of [SHIPPED.ja[kind], SHIPPED.en[kind]]) {
    expect(() => assertUsable(kind, subject + text)).not.toThrow();
  }
});

it.each([
  ['{{unitprice}}', 'a call notice has no variable "unitprice"'],
  ['{{#isUp}}{{amount}}{{/isUp}}', 'no variable "amount"'],
  ['{{.}}', 'no variable "."'],
  ['{{#isUp}}', 'Unclosed section "isUp"'],
  ['{{> other}}', 'cannot include another'],
])('refuses %s', (template, message) => {
  expect(() => assertUsable('call', template)).toThrow(message);
});

it('keeps text as text, and a subject on one line', () => {
  const words = 'A & <B>\r\nBcc: {{text}}';
  expect(render(SHIPPED.en.announcement, { subject: words, text: words })).toEqual({
    subject: 'A & <B> Bcc: {{text}}',
    text: `${words}\n`,
  });
});
