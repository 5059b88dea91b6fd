import { SUPPLY_POINT_PATTERN } from '#domain';
import { METER_COLUMNS } from '../cells/sites';
import { plain } from '../cells/text';
import { FileError } from '../file-error';
import { ANY } from '../option-names';
import type { CellOf } from '../tables/header';
import type { Row } from '../tables/sheet';
import type { Table } from '../tables/table';
import { chosenColumn } from './columns';
import { phrase } from './phrases';
import type { SiteKeys } from './site-keys';

interface SiteColumn {
  /** Undefined where the whole table is of one site. */
  readonly index: number | undefined;
  readonly siteOf: CellOf<string>;
  /** To a row without readings that brings in another site. */
  objectionTo(row: Row): FileError | undefined;
}

/** From a column, from a title or a sheet's name that holds one supply point, or from the sender. */
export function findSite(table: Table, sites: SiteKeys): SiteColumn {
  const { header, titles, name = '', inspection } = table;
  const inTitles = new Set(supplyPointsIn([name, ...titles.flatMap(({ cells }) => cells)]));
  const isOfOneSite = sites.only !== undefined || inTitles.size === 1;
  const index =
    chosenColumn(table, 'siteColumn') ?? header.find(METER_COLUMNS) ?? (isOfOneSite ? undefined : onlyIdColumn(table));
  if (index !== undefined) return { index, siteOf: header.column(index, sites.parse), objectionTo: () => undefined };

  const [inTitle] = inTitles.size === 1 ? inTitles : [];
  const site = inTitle === undefined ? sites.only : sites.parse(inTitle);
  if (site === undefined) {
    throw new FileError(
      phrase('site-column-unknown', {
        columns: header.list(),
        siteOption: inspection.spell('site', ANY.site),
        columnOption: inspection.spell('siteColumn', ANY.column),
      }),
    );
  }
  function objectionTo({ cells }: Row): FileError | undefined {
    const other = supplyPointsIn(cells).find((each) => each !== (inTitle ?? site));
    return other === undefined ? undefined : new FileError(phrase('second-site-table', { site: other }));
  }
  return { index, siteOf: () => site, objectionTo };
}

function supplyPointsIn(texts: readonly string[]): string[] {
  const numbers = texts.filter((text) => text !== '').flatMap((text) => plain(text).match(/\d[\d-]{20,}\d/g) ?? []);
  return numbers.map((number) => number.replaceAll('-', '')).filter((each) => SUPPLY_POINT_PATTERN.test(each));
}

/** Such as `household_id` or `LCLid`, but not `valid`. One whose cells all differ numbers the rows. */
function onlyIdColumn({ header, sample }: Table): number | undefined {
  const [index, other] = header.names.flatMap((name, each) => (/[^a-z]id$|[^A-Z]I[dD]$/.test(plain(name)) ? each : []));
  if (index === undefined || other !== undefined) return undefined;
  return new Set(sample.map(({ cells }) => cells[index])).size * 2 <= sample.length ? index : undefined;
}
