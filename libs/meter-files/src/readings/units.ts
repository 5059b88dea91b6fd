import { quote } from '#domain';
import { plain } from '../cells/text';
import { FileError } from '../inspection';
import type { FileOptions } from '../options';
import type { Table } from '../tables/table';

export type Unit = NonNullable<FileOptions['unit']>;

/** A mean power in kW over half an hour is half as many kWh. */
export const KWH_PER: Record<Unit, string> = { kWh: '1', Wh: '0.001', kW: '0.5' };

const UNIT = /[km]wh(?![a-z])|kw(?![a-z])|(?<![a-z])(?:wh|mw|w|kva|kvarh?)(?![a-z])/i;
const SCALED = new RegExp(
  String.raw`([千万百]|(?<![\d:])(0\.0*1|10+) ?)(${UNIT.source})|(${UNIT.source}) ?([×*x] ?\d|/h(?!h))`,
  'i',
);
/** These speak of a contract's kW, or of a peak, and not of the readings. */
const OF_SOMETHING_ELSE = /契約|最大|容量|contract|max|peak|capacity/i;

/** `k Wh`, `kW·h` and `キロワット時` as `kWh`: a part of a unit must never pass for the whole. */
function withUnitsJoined(heading: string): string {
  return plain(heading)
    .replace(/kilo-? ?watts?|キロワット/gi, 'kW')
    .replace(/mega-? ?watts?|メガワット/gi, 'MW')
    .replace(/(?<![a-z])watts?|ワット/gi, 'W')
    .replace(/(?<![a-z])([km])[\s_.·・-]+(?=w(?:[\s_.·・-]*h)?(?![a-z]))/gi, '$1')
    .replace(/([km]w|(?<![a-z])w)[\s_.·・*-]*(?:hours?|hrs?|h|時|アワー)(?![a-z])/gi, '$1h');
}

/** The unit that a heading names, if any. */
export function unitIn(heading: string): Unit | undefined {
  const text = withUnitsJoined(heading);
  const named = UNIT.exec(text)?.[0].toLowerCase();
  if (named === undefined) return undefined;
  const unit = (Object.keys(KWH_PER) as Unit[]).find((each) => each.toLowerCase() === named);
  if (unit !== undefined && !SCALED.test(text)) return unit;
  throw new FileError(`the unit in ${quote(heading)} is none of kWh, Wh and kW; convert the values`);
}

export function withoutUnit(heading: string): string {
  return withUnitsJoined(heading)
    .replace(/\(.*?\)|\[.*?\]|【.*?】/g, '')
    .replace(new RegExp(`(${UNIT.source})( ?/ ?(hh|30 ?(min|分)))?`, 'i'), '')
    .replace(/^[\s_]+|[\s_]+$/g, '');
}

/**
 * The unit of a table's readings: from their headings, else from a title that gives it, else from the sender. Where
 * none of them says, columns that are known to hold energy are in kWh.
 */
export function findUnit(table: Table, columns: readonly number[], isEnergy: boolean): Unit {
  const { header, subHeader, titles, sample, inspection } = table;
  const headings = columns.flatMap((index) => [header.names[index] ?? '', subHeader?.cells[index] ?? '']);
  const titleTexts = titles.map(({ cells }) => withUnitsJoined(cells.join(' ')));
  const declared = titleTexts.flatMap((title) =>
    OF_SOMETHING_ELSE.test(title) ? [] : (/(?:単位|\bunits?\b)[\s:=]*\S+/i.exec(title) ?? []),
  );

  const [inFile, other] = new Set([...headings, ...declared].flatMap((text) => unitIn(text) ?? []));
  if (other !== undefined) throw new FileError(`the readings are headed both ${inFile ?? ''} and ${other}`);
  const unit = inspection.agree('unit', inFile);
  if (unit !== undefined) return (inspection.understanding.unit = unit);

  // A row may say what it holds, as in 使用電力(kW).
  const namesUnit = (cell: string, index: number): boolean =>
    /(^|[([])(k?wh|kw)[)\]]?$/i.test(withUnitsJoined(cell)) && !OF_SOMETHING_ELSE.test(header.nameOf(index));
  const cells = sample.slice(0, 20).flatMap((row) => row.cells.filter(namesUnit));
  const hints = [...titleTexts, ...cells.map(withUnitsJoined)].filter(
    (text) => UNIT.test(text) && !OF_SOMETHING_ELSE.test(text),
  );
  const doubt = hints.find((text) => UNIT.exec(text)?.[0].toLowerCase() !== 'kwh' || /[千万百]kwh/i.test(text));
  if (doubt !== undefined || (!isEnergy && hints.length === 0)) {
    const what =
      doubt === undefined
        ? `the column ${quote(header.nameOf(columns[0] ?? 0))} has no unit`
        : `${quote(doubt.trim())} suggests another unit than kWh`;
    throw inspection.unclear(what, 'unit', Object.keys(KWH_PER));
  }
  inspection.understanding.unit = 'kWh, by convention';
  return 'kWh';
}
