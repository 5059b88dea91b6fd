import { InputError, quote } from '#domain';
import type { Wording } from '#i18n';
import { phrase } from './phrases';

// What stands in for a workbook's cell that has no text to give. It is no date and no number, and not empty either.
export const UNCALCULATED = 'a formula that was never calculated';
export const LOST_TEXT = 'a lost text';

/** Nobody wrote those words, so a refusal tells what they stand for, and does not quote them. */
export function faultOfUnreadable(cell: string): InputError | undefined {
  if (cell === UNCALCULATED) return new InputError(phrase('formula-not-calculated'));
  return cell === LOST_TEXT ? new InputError(phrase('cell-text-lost')) : undefined;
}

export function quoteHeading(name: string): Wording {
  return name === UNCALCULATED || name === LOST_TEXT ? { en: quote(name), ja: '（値のないセル）' } : quote(name);
}
