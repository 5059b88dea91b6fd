import { quote } from '#domain';
import type { Phrase } from '#i18n';
import { plain, withoutRemarks } from '../cells/text';
import { FileError } from '../file-error';
import type { FileOptions } from '../options';
import { phrase } from './phrases';

export type Unit = NonNullable<FileOptions['unit']>;

/** A mean power in kW over half an hour is half as many kWh. */
export const KWH_PER: Record<Unit, string> = { kWh: '1', Wh: '0.001', kW: '0.5' };

const UNIT = /[km]wh(?![a-z])|kw(?![a-z])|(?<![a-z])(?:wh|mw|w|kva|kvarh?)(?![a-z])/i;
const SCALED = new RegExp(
  String.raw`([千万百]|(?<!\d|\d:)(0\.0*1|1(,?0)+) ?)(${UNIT.source})|(${UNIT.source}) ?([×*x] ?\d|/h(?!h))`,
  'i',
);

/** `k Wh`, `kW·h` and `キロワット時` as `kWh`: a part of a unit must never pass for the whole. */
export function withUnitsJoined(heading: string): string {
  return plain(heading)
    .replace(/(?<=[a-jln-z])(?=Wh?(?![a-z]))/g, ' ')
    .replace(/kilo-? ?watts?|キロワット/gi, 'kW')
    .replace(/mega-? ?watts?|メガワット/gi, 'MW')
    .replace(/(?<![a-z])watts?|ワット/gi, 'W')
    .replace(/(?<![a-z])([km])[\s_.·・-]+(?=w(?:[\s_.·・-]*h)?(?![a-z]))/gi, '$1')
    .replace(/([km]w|(?<![a-z])w)[\s_.·・*-]*(?:hours?|hrs?|h|時|アワー)(?![a-z])/gi, '$1h');
}

export function mentionsUnit(text: string): boolean {
  return UNIT.test(withUnitsJoined(text));
}

export function suggestsOtherThanKwh(text: string): boolean {
  const joined = withUnitsJoined(text);
  return UNIT.test(joined.replace(/kwh/gi, '')) || /[千万百]kwh/i.test(joined);
}

/** The unit that a heading names, if any. */
export function unitIn(heading: string): Unit | undefined {
  const text = withUnitsJoined(heading);
  const named = UNIT.exec(text)?.[0].toLowerCase();
  if (named === undefined) return undefined;
  const unit = (Object.keys(KWH_PER) as Unit[]).find((each) => each.toLowerCase() === named);
  if (unit !== undefined && !SCALED.test(text)) return unit;
  throw new FileError(phrase('heading-unit-not-taken', { heading: quote(heading) }));
}

/** For the report of a file that says its unit, or whose sender does. */
export function statedUnit(unit: Unit): Phrase {
  return phrase('unit-stated', { unit });
}

export function withoutUnit(heading: string): string {
  return withoutRemarks(withUnitsJoined(heading))
    .replace(new RegExp(`(${UNIT.source})( ?/ ?(hh|30 ?(min|分)))?`, 'i'), '')
    .replace(/^[\s_]+|(?<![\s_])[\s_]+$/g, '');
}
