import { type InputError, parseJson } from '#domain';
import { phrase } from './phrases';
import { Problem } from './problem';

/** Undefined for an empty body. */
export function parseJsonBody(text: string): unknown {
  try {
    return text === '' ? undefined : parseJson(text);
  } catch (error) {
    throw new Problem('invalid-request', (error as InputError).reason, phrase('body'));
  }
}

export function jsonTooLarge(mostBytes: number): Problem {
  return new Problem('too-large', phrase('body-too-large', { most: mostBytes }), phrase('body'));
}
