import { InputError, quote } from '#domain';
import { phrase } from '../phrases';

/** A flag's whole number from 1 to `most`, or null if the flag is left out. */
export function parseCount(text: string | undefined, most: number, flag: string): number | null {
  if (text === undefined) return null;
  const digits = text.normalize('NFKC').trim();
  const count = /^\d{1,3}$/.test(digits) ? Number(digits) : 0;
  if (count < 1 || count > most) throw new InputError(phrase('not-a-count', { text: quote(text), most }), flag);
  return count;
}
