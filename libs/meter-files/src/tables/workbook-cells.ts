import { DateTime } from 'luxon';
import { Decimal } from '#domain';
import { childOf, childrenOf, type XmlElement } from '../files/xml';
import type { SharedStrings } from './shared-strings';
import { LOST_TEXT, UNCALCULATED } from './unreadable-cells';
import type { Attributes } from './workbook-parts';

interface Style {
  readonly isDate: boolean;
  /** One that the format shows after the number. */
  readonly unit: string;
}

export interface Lookups {
  readonly strings: SharedStrings;
  /** By a style's index. */
  readonly styles: readonly Style[];
  readonly countsFrom1904: boolean;
}

/** Excel's own formats for dates and times, with those that it has in Japan. */
const DATE_FORMAT_IDS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
] as const;
const EXCEL_DIGITS = 15;
const EXCEL_FORMAT_CHARACTERS = 255;
const DAY_SECONDS = 86_400;
const [DAYS_1900_TO_1970, DAYS_1904_TO_1970] = [25_569, 24_107];

/** A cell as a CSV file would have it. An error stays an error, and does not pass for an empty cell. */
export function cellText(cell: XmlElement, { strings, styles, countsFrom1904 }: Lookups): string {
  const { t: type = 'n', s: style = '0' } = cell.attributes;
  if (type === 'inlineStr') return stringOf(childOf(cell, 'is'));
  const value = childOf(cell, 'v')?.text ?? '';
  if (value === '') return type === 'str' || !childOf(cell, 'f') ? '' : UNCALCULATED;
  if (type === 's') return strings.get(Number(value)) ?? LOST_TEXT;
  if (type === 'b') return value === '1' ? 'true' : 'false';
  if (type !== 'n' || !/^-?\d+(\.\d+)?(e[+-]?\d{1,3})?$/i.test(value)) return value;

  const epoch = countsFrom1904 ? DAYS_1904_TO_1970 : DAYS_1900_TO_1970;
  const { isDate = false, unit = '' } = styles[Number(style)] ?? {};
  return isDate ? dateText(Number(value), epoch) : numberText(value) + unit;
}

function numberText(value: string): string {
  if (value.length <= EXCEL_DIGITS) return value;
  // Past these digits is the noise of a float, or the lost end of a supply point, which the exponent then gives away.
  const number = new Decimal(value).toSignificantDigits(EXCEL_DIGITS, Decimal.ROUND_HALF_UP);
  return number.abs().lessThan(10 ** EXCEL_DIGITS) ? number.toFixed() : number.toExponential();
}

/** Without the furigana that Japanese Excel keeps beside a text, in `rPh`. */
export function stringOf(item: XmlElement | undefined): string {
  const texts = [...childrenOf(item, 't'), ...childrenOf(item, 'r', 't')];
  return texts
    .map(({ text }) => text)
    .join('')
    .replaceAll('_x000D_', '');
}

export function stylesOf(formats: readonly Attributes[], cellFormats: readonly Attributes[]): Style[] {
  const own = new Map(
    formats.flatMap(({ numFmtId, formatCode }) => (formatCode === undefined ? [] : [[numFmtId, styleOf(formatCode)]])),
  );
  return cellFormats.map(({ numFmtId }) => {
    const id = Number(numFmtId);
    return (
      own.get(numFmtId) ?? { isDate: DATE_FORMAT_IDS.some(([first, last]) => id >= first && id <= last), unit: '' }
    );
  });
}

function styleOf(formatCode: string): Style {
  const code = formatCode.slice(0, EXCEL_FORMAT_CHARACTERS);
  return {
    isDate: /[ymdh]/i.test(code.replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*]./gi, '')),
    unit: /k?wh|kw/i.exec(code.replace(/["\\]/g, ''))?.[0] ?? '',
  };
}

/** To the second, because a column that was filled down drifts by less. */
function dateText(days: number, epoch: number): string {
  const seconds = Math.round(days * DAY_SECONDS);
  if (seconds === DAY_SECONDS) return '24:00';
  const time = DateTime.fromSeconds(seconds - epoch * DAY_SECONDS, { zone: 'utc', locale: 'en-US' });
  if (seconds >= 0 && seconds < DAY_SECONDS) return time.toFormat('HH:mm:ss');
  return time.toFormat(seconds % DAY_SECONDS === 0 ? 'yyyy-MM-dd' : 'yyyy-MM-dd HH:mm:ss');
}
