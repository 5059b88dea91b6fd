import { InputError, quote, SUPPLY_POINT_PATTERN } from '#domain';
import { phrase } from './phrases';
import { asKey, assertIsNoRoundedNumber, filled, plain, withoutZeroDecimals } from './text';

/** The better name first: a download may have both a supply point and a customer number. */
export const SUPPLY_POINT_COLUMNS = [
  'supply_point',
  'supply point id',
  'supply point number',
  '供給地点特定番号',
  '供給地点番号',
  '地点特定番号',
  '地点番号',
] as const;
export const SITE_COLUMNS = [...SUPPLY_POINT_COLUMNS, 'site', 'site id', '需要場所'] as const;
export const METER_COLUMNS = [
  ...SITE_COLUMNS,
  ...['お客様番号', 'お客さま番号', '需要家番号', '需要家id', '契約番号', '計器番号', 'メーターid'],
  ...['meter', 'meter id', 'meter number', 'customer number', 'customer id', 'account number'],
] as const;

/** Any key, but a supply point without its hyphens, and never one that a spreadsheet has taken for a number. */
export function parseSite(cell: string): string {
  if (SUPPLY_POINT_PATTERN.test(cell)) return asKey(cell);
  const text = filled(withoutZeroDecimals(plain(cell)));
  const digits = text.replace(/[-\s]/g, '');
  if (SUPPLY_POINT_PATTERN.test(digits)) return asKey(digits);

  assertIsNoRoundedNumber(text);
  if (/^\d{21}$/.test(digits)) throw new InputError(phrase('supply-point-lost-zero', { text: quote(cell) }));
  return asKey(text);
}
