import { quote, SUPPLY_POINT_PATTERN } from '#domain';
import { SITE_COLUMNS } from '../cells/sites';
import { plain } from '../cells/text';
import { FileError } from '../inspection';
import { type CellOf, type Header, keyOf } from '../tables/header';
import type { Table } from '../tables/table';
import type { SiteKeys } from './site-keys';
import { withoutUnit } from './units';

export const METER_COLUMNS = [
  ...SITE_COLUMNS,
  ...['お客様番号', 'お客さま番号', '需要家番号', '需要家id', '契約番号', '計器番号', 'メーターid'],
  ...['meter', 'meter id', 'meter number', 'customer number', 'customer id', 'account number'],
] as const;

/** These speak of energy, so without a unit they are kWh. */
const USE =
  /^(30分)?(電気|電力)?(使用|消費|需要|買電)?(電力)?量(30分値?)?$|^30分値$|^(energy|electricity)?(usage|use|used|consumption|energy)$|^$/;
/** These could be anything. */
const ANY_VALUE = /^(value|reading|demand|load|power|値|計測値|計量値|実績値?|(使用|消費|需要)?電力|デマンド)$/;
const REGISTER = /指示[数値]|指針|積算|累積|累計|cumulative|register/i;

export function seemsValueColumn(name: string): boolean {
  const key = keyOf(withoutUnit(name));
  return (USE.test(key) && /\p{L}/u.test(name)) || ANY_VALUE.test(key);
}

/** A column that the sender has named, by its heading or by its number. */
export function chosenColumn(
  { header, inspection }: Table,
  option: 'siteColumn' | 'timeColumn' | 'valueColumn',
): number | undefined {
  const name = inspection.options[option];
  if (name === undefined) return undefined;
  const exact = header.names.indexOf(name.trim());
  const byNumber = /^[1-9]\d*$/.test(name) && Number(name) <= header.names.length ? Number(name) - 1 : undefined;
  const index =
    exact >= 0 && exact === header.names.lastIndexOf(name.trim()) ? exact : (header.find([name]) ?? byNumber);
  if (index !== undefined) return index;
  throw new FileError(`${inspection.spell(option, name)} is none of the columns ${header.list()}`);
}

export function findValueColumn(table: Table): { index: number; isEnergy: boolean } {
  const { header, inspection } = table;
  const keys = header.names.map((name) => (/\p{L}/u.test(name) ? keyOf(withoutUnit(name)) : '-'));
  const [ofUse = [], ofAny = []] = [USE, ANY_VALUE].map((form) =>
    keys.flatMap((key, index) => (form.test(key) ? index : [])),
  );
  const fitting = ofUse.length > 0 ? ofUse : ofAny;
  const index = chosenColumn(table, 'valueColumn') ?? (fitting.length === 1 ? fitting[0] : undefined);

  const register = (index === undefined ? header.names : [header.nameOf(index)]).find((name) => REGISTER.test(name));
  if (register !== undefined && fitting.length < 2) {
    throw new FileError(`${quote(register)} is a meter's running total, and a reading is the use of one half hour`);
  }
  if (index === undefined) {
    const names = fitting.map((each) => quote(header.nameOf(each))).join(' and ');
    const what =
      names === ''
        ? `no column is known to hold the readings, as kwh or 使用量 would, among ${header.list()}`
        : `the columns ${names} could each hold the readings`;
    throw inspection.unclear(what, 'valueColumn', ['NAME']);
  }
  // 使用量(m3) is not in kWh by convention.
  return { index, isEnergy: ofUse.includes(index) && !/[([]/.test(plain(header.nameOf(index))) };
}

/** From a column, from a title that holds one supply point, or from the sender. */
export function findSite(table: Table, sites: SiteKeys): { index: number | undefined; siteOf: CellOf<string> } {
  const { header, titles, inspection } = table;
  const index =
    chosenColumn(table, 'siteColumn') ?? header.find(METER_COLUMNS) ?? (sites.only ? undefined : onlyIdColumn(table));
  if (index !== undefined) return { index, siteOf: header.column(index, sites.parse) };

  const numbers = titles.flatMap(({ cells }) => plain(cells.join(' | ')).match(/\d[\d-]{20,}\d/g) ?? []);
  const inTitles = new Set(
    numbers.map((number) => number.replaceAll('-', '')).filter((each) => SUPPLY_POINT_PATTERN.test(each)),
  );
  const [inTitle] = inTitles.size === 1 ? inTitles : [];
  const site = inTitle === undefined ? sites.only : sites.parse(inTitle);
  if (site !== undefined) return { index, siteOf: () => site };
  throw new FileError(
    `no column is known to hold the site, as supply_point would, among ${header.list()}; ` +
      `give ${inspection.spell('site', 'SITE')} if the file is of one site, or ${inspection.spell('siteColumn', 'NAME')}`,
  );
}

/** Such as `household_id`. One whose cells all differ numbers the rows. */
function onlyIdColumn({ header, sample }: Table): number | undefined {
  const [index, other] = header.keys.flatMap((key, each) => (/.id$/.test(key) ? each : []));
  if (index === undefined || other !== undefined) return undefined;
  return new Set(sample.map(({ cells }) => cells[index])).size * 2 <= sample.length ? index : undefined;
}

/** Records which column was taken for what. */
export function noteColumns(
  { header, inspection }: Table,
  taken: Record<string, number | undefined>,
  slots: readonly number[] = [],
): void {
  const used = Object.entries(taken).flatMap(([role, index]) => (index === undefined ? [] : [{ role, index }]));
  const isIgnored = (name: string, index: number): boolean =>
    name !== '' && !slots.includes(index) && !used.some((each) => each.index === index);
  inspection.understanding.columns = Object.fromEntries(used.map(({ role, index }) => [role, header.nameOf(index)]));
  inspection.understanding.ignoredColumns = header.names.filter(isIgnored).slice(0, 100);
}

export function hasMeterColumn(header: Header, chosen: string | undefined): boolean {
  return header.has(chosen === undefined ? METER_COLUMNS : [chosen]);
}
