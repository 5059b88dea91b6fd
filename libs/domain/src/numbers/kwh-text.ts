import { InputError, quote } from '../input-error';
import { phrase } from './phrases';

/** 2 GW for half an hour: above any one site, and low enough that every sum of the baseline is an exact integer. */
export const MOST_READING_KWH = 1_000_000;

const ZERO = '0'.charCodeAt(0);
const POINT = '.'.charCodeAt(0);
const PLUS = '+'.charCodeAt(0);
const MINUS = '-'.charCodeAt(0);
const WH_BY_DECIMAL_PLACE = [100, 10, 1];

/** Reads decimal kWh as whole Wh, half up. */
export function parseKwh(text: string): number {
  const wh = scanKwh(text);
  if (wh === undefined) throw new InputError(phrase('not-kwh', { text: quote(text) }));
  if (Math.abs(wh) > MOST_READING_KWH * 1000) {
    throw new InputError(phrase('reading-too-large', { text: quote(text), most: MOST_READING_KWH }));
  }
  return wh;
}

/** The same with no limit, and undefined for other text. Digit by digit: `parseFloat` would round before we do. */
export function scanKwh(text: string): number | undefined {
  const isNegative = text.charCodeAt(0) === MINUS;
  let wh = 0;
  let digits = 0;
  let decimalPlace = -1;

  for (let index = isNegative || text.charCodeAt(0) === PLUS ? 1 : 0; index < text.length; index += 1) {
    const code = text.charCodeAt(index);
    if (code === POINT && decimalPlace < 0) {
      decimalPlace = 0;
      continue;
    }
    const digit = code - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    digits += 1;

    if (decimalPlace < 0) {
      wh = wh * 10 + digit * 1000;
      continue;
    }
    if (decimalPlace === WH_BY_DECIMAL_PLACE.length && digit >= 5) wh += 1;
    wh += digit * (WH_BY_DECIMAL_PLACE[decimalPlace] ?? 0);
    decimalPlace += 1;
  }

  if (digits === 0) return undefined;
  return isNegative ? 0 - wh : wh;
}

/** Writes `scaled / 10^places` without trailing zeros. */
export function formatScaled(scaled: bigint, places: number): string {
  const digits = (scaled < 0n ? -scaled : scaled).toString().padStart(places + 1, '0');
  const point = digits.length - places;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end -= 1;
  const decimals = digits.slice(point, end);
  return `${scaled < 0n ? '-' : ''}${digits.slice(0, point)}${decimals === '' ? '' : '.'}${decimals}`;
}

export function formatWhAsKwh(wh: number): string {
  return formatScaled(BigInt(wh), 3);
}
