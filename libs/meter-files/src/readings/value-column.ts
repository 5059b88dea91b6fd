import { quote } from '#domain';
import { joinWordings } from '#i18n';
import { plain } from '../cells/text';
import { FileError } from '../file-error';
import { ANY } from '../option-names';
import { keyOf } from '../tables/header';
import type { Table } from '../tables/table';
import { chosenColumn } from './columns';
import { phrase } from './phrases';
import { mentionsUnit, withoutUnit } from './units';

/** These speak of energy, so without a unit they are kWh. */
const USE =
  /^(30分)?(電気|電力)?(使用|消費|需要|買電)?(電力)?量(30分値?)?$|^30分値$|^(energy|electricity)?(usage|use|used|consumption|energy)$/;
/** These could be anything. */
const ANY_VALUE = /^(value|reading|demand|load|power|値|計測値|計量値|実績値?|(使用|消費|需要)?電力|デマンド)$/;
/** Any other remark may make it another figure, as 計画 and 逆潮流 do. */
const HARMLESS_REMARK = /^(単位|units?|30分値?|30min|perhalfhour|実績値?|確定値?|速報値?|買電|順潮流|actual|import)*$/;
const LONGEST_KNOWN_NAME = 100;
const REGISTER = /指示[数値]|指針|積算|累積|累計|cumulative|register/i;

/** Whether a heading names the readings, and if so whether as energy. */
export function valueKindOf(name: string): 'energy' | 'any' | undefined {
  if (name.length > LONGEST_KNOWN_NAME) return undefined;
  const remarks = [...plain(name).matchAll(/[([【](.*?)[)\]】]/g)].map(([, remark = '']) => keyOf(withoutUnit(remark)));
  if (!remarks.every((remark) => HARMLESS_REMARK.test(remark))) return undefined;
  const key = keyOf(withoutUnit(name));
  if (USE.test(key) || (key === '' && mentionsUnit(name))) return 'energy';
  return ANY_VALUE.test(key) ? 'any' : undefined;
}

export function findValueColumn(table: Table): { index: number; isEnergy: boolean } {
  const { header, inspection } = table;
  const kinds = header.names.map(valueKindOf);
  const best = kinds.includes('energy') ? 'energy' : 'any';
  const fitting = kinds.flatMap((kind, index) => (kind === best ? index : []));
  const index = chosenColumn(table, 'valueColumn') ?? (fitting.length === 1 ? fitting[0] : undefined);

  const register = (index === undefined ? header.names : [header.nameOf(index)]).find((name) => REGISTER.test(name));
  if (register !== undefined && fitting.length < 2) {
    throw new FileError(phrase('column-is-running-total', { column: quote(register) }));
  }
  if (index !== undefined) return { index, isEnergy: kinds[index] === 'energy' };

  const names = fitting.map((each) => quote(header.nameOf(each)));
  const what =
    names.length === 0
      ? phrase('value-column-unknown', { columns: header.list() })
      : phrase('value-column-unclear', { columns: joinWordings(names, { en: ' and ', ja: ' と ' }) });
  throw inspection.unclear(what, 'valueColumn', [ANY.column]);
}
