import { InputError, quote } from '#domain';
import type { Wording } from '#i18n';
import { phrase } from './phrases';

// What stands in for a workbook's cell that has no text to give. It is no date and no number, and not empty either.
export const UNCALCULATED = 'a formula that was never calculated';
export const LOST_TEXT = 'a lost text';

export function isUnreadable(cell: string): boolean {
  return cell === UNCALCULATED || cell === LOST_TEXT;
}

/** Nobody wrote those words, so they pass for no name or id, and a refusal tells what they stand for. */
export function assertReadable(cell: string): void {
  if (cell === UNCALCULATED) throw new InputError(phrase('formula-not-calculated'));
  if (cell === LOST_TEXT) throw new InputError(phrase('cell-text-lost'));
}

export function quoteHeading(name: string): Wording {
  return isUnreadable(name) ? { en: quote(name), ja: '（値のないセル）' } : quote(name);
}
