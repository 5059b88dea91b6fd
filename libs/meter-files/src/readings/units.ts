import { quote } from '#domain';
import { plain } from '../cells/text';
import { FileError } from '../inspection';
import type { FileOptions } from '../options';
import type { Table } from '../tables/table';

export type Unit = NonNullable<FileOptions['unit']>;

/** A mean power in kW over half an hour is half as many kWh. */
export const KWH_PER: Record<Unit, string> = { kWh: '1', Wh: '0.001', kW: '0.5' };

const UNIT = /[km]wh(?![a-z])|kw(?![a-z])|(?<![a-z])(?:wh|mw|w|kva|kvarh?)(?![a-z])/i;
const MULTIPLE = new RegExp(
  String.raw`([千万百]|(?<![\d:])(0\.0*1|10+) ?)(${UNIT.source})|(${UNIT.source}) ?[×*x] ?\d`,
  'i',
);

/** The unit that a heading names, if any. */
export function unitIn(heading: string): Unit | undefined {
  const text = plain(heading);
  const named = UNIT.exec(text)?.[0].toLowerCase();
  if (named === undefined) return undefined;
  const unit = (Object.keys(KWH_PER) as Unit[]).find((each) => each.toLowerCase() === named);
  if (unit !== undefined && !MULTIPLE.test(text)) return unit;
  throw new FileError(`the unit in ${quote(heading)} is none of kWh, Wh and kW; convert the values`);
}

export function withoutUnit(heading: string): string {
  return plain(heading)
    .replace(/\(.*?\)|\[.*?\]/g, '')
    .replace(new RegExp(`(${UNIT.source})( ?/ ?(hh|30 ?(min|分)))?`, 'i'), '')
    .replace(/^[\s_]+|[\s_]+$/g, '');
}

/**
 * The unit of a table's readings: from their headings, else from a title that gives it, else from the sender. Where
 * none of them says, `usual` is what such columns hold by convention.
 */
export function findUnit(table: Table, columns: readonly number[], usual: Unit | undefined): Unit {
  const { header, subHeader, titles, inspection } = table;
  const headings = columns.flatMap((index) => [header.names[index] ?? '', subHeader?.cells[index] ?? '']);
  // A title may also speak of a contract's kW, or of a peak.
  const remarks = titles
    .map(({ cells }) => plain(cells.join(' ')))
    .filter((title) => !/契約|最大|contract|max|peak/i.test(title));
  const declared = remarks.flatMap((title) => /(?:単位|\bunits?\b)[\s:=]*\S+/i.exec(title) ?? []);

  const [inFile, other] = new Set([...headings, ...declared].flatMap((text) => unitIn(text) ?? []));
  if (other !== undefined) throw new FileError(`the readings are headed both ${inFile ?? ''} and ${other}`);
  const unit = inspection.agree('unit', inFile);
  if (unit !== undefined) return (inspection.understanding.unit = unit);

  const hints = remarks.flatMap((title) => UNIT.exec(title)?.[0].toLowerCase() ?? []);
  const isInDoubt = hints.some((hint) => hint !== 'kwh');
  const assumed = hints.length > 0 ? 'kWh' : usual;
  if (assumed === undefined || isInDoubt) {
    const what = isInDoubt
      ? 'a title mentions another unit than kWh'
      : `the column ${quote(header.nameOf(columns[0] ?? 0))} has no unit`;
    throw inspection.unclear(what, 'unit', Object.keys(KWH_PER));
  }
  inspection.understanding.unit = `${assumed}, by convention`;
  return assumed;
}
