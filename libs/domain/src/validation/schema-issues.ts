import type { z } from 'zod';
import type { Phrase } from '#i18n';
import { phrase } from './phrases';

type Issue<Code = z.core.$ZodIssue['code']> = Extract<z.core.$ZodRawIssue, { code: Code }>;

/** For a check that has no message of its own. zod's locales speak of types ("expected array"), so these are ours. */
export function reasonFor(issue: z.core.$ZodRawIssue): Phrase {
  if (issue.input === undefined) return phrase('required');
  switch (issue.code) {
    case 'invalid_type':
      return wrongType(issue);
    case 'too_small':
      return tooSmall(issue);
    case 'too_big':
      return tooBig(issue);
    case 'invalid_format':
      return wrongFormat(issue);
    case 'not_multiple_of':
      return phrase('expected-multiple', { divisor: issue.divisor });
    case 'unrecognized_keys':
      return phrase('unknown-field');
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_union':
      return 'options' in issue && Array.isArray(issue.options) ? oneOf(issue.options) : phrase('invalid-value');
    case 'invalid_key':
      return phrase('invalid-name');
    case 'invalid_element':
    case 'custom':
      return phrase('invalid-value');
  }
}

function oneOf(choices: readonly unknown[]): Phrase {
  const texts = choices.map((choice) => JSON.stringify(choice));
  return texts.length === 1
    ? phrase('expected-value', { value: texts.join() })
    : phrase('expected-one-of', { choices: texts });
}

function wrongType({ expected }: Issue<'invalid_type'>): Phrase {
  if (expected === 'string') return phrase('expected-text');
  if (expected === 'number') return phrase('expected-number');
  if (expected === 'int') return phrase('expected-whole-number');
  if (expected === 'boolean') return phrase('expected-true-or-false');
  if (expected === 'array' || expected === 'tuple') return phrase('expected-list');
  return phrase(expected === 'object' || expected === 'record' ? 'expected-object' : 'invalid-value');
}

function tooSmall({ origin, minimum, inclusive }: Issue<'too_small'>): Phrase {
  const least = Number(minimum);
  if (origin === 'string') return least === 1 ? phrase('text-empty') : phrase('text-too-short', { least });
  if (origin === 'array') return least === 1 ? phrase('list-empty') : phrase('list-too-short', { least });
  return phrase(inclusive === false ? 'number-not-above' : 'number-too-small', { least });
}

function tooBig({ origin, maximum, inclusive }: Issue<'too_big'>): Phrase {
  const most = Number(maximum);
  if (origin === 'string') return phrase('text-too-long', { most });
  if (origin === 'array') return phrase('list-too-long', { most });
  return phrase(inclusive === false ? 'number-not-below' : 'number-too-large', { most });
}

function wrongFormat({ format, pattern = format }: Issue<'invalid_format'>): Phrase {
  if (format === 'datetime') return phrase('expected-instant');
  if (format === 'uuid') return phrase('expected-uuid');
  return format === 'url' ? phrase('expected-url') : phrase('expected-pattern', { pattern });
}
