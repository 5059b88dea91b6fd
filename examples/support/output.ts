import { deepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';

export function step(text: string): void {
  console.log(`\n${text}`);
}

export function show(text: string): void {
  for (const line of text.trimEnd().split(/\r?\n/)) console.log(`    ${line}`);
}

/** Compares the fields that `expected` names, and prints them. A list must have just the expected items. */
export function check(actual: unknown, expected: unknown): void {
  const found = cutToShape(actual, expected);
  deepStrictEqual(found, expected);
  show(`✓ ${inspect(found, { depth: null, breakLength: 110, compact: 6 }).replaceAll('\n', '\n  ')}`);
}

function cutToShape(value: unknown, shape: unknown): unknown {
  if (Array.isArray(value) && Array.isArray(shape)) return value.map((item, index) => cutToShape(item, shape[index]));
  if (!isObject(value) || !isObject(shape)) return value;
  return Object.fromEntries(Object.keys(shape).map((field) => [field, cutToShape(value[field], shape[field])]));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
