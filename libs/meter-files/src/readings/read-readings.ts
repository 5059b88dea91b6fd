import { DATE_COLUMNS } from '../cells/dates';
import { METER_COLUMNS } from '../cells/sites';
import { openFile } from '../files/open-file';
import type { Bytes } from '../files/streams';
import type { Inspection } from '../inspection';
import type { Header } from '../tables/header';
import { readTables } from '../tables/read-tables';
import type { Layout } from '../tables/table';
import { readGridMessage } from './grid/message';
import { openLong } from './long';
import { phrase } from './phrases';
import type { ReadingRun } from './reading-run';
import { type AssertSite, SiteKeys } from './site-keys';
import { hasTimeColumn } from './stamp-columns';
import { valueKindOf } from './value-column';
import { openWide, seemsWide } from './wide';

/**
 * Streams the readings of a file in any known layout. A file can still be refused at its very end, so nothing may be
 * done with them before.
 */
export async function* readReadings(
  bytes: Bytes,
  inspection: Inspection,
  assertSite?: AssertSite,
): AsyncGenerator<ReadingRun[]> {
  const sites = new SiteKeys(inspection, assertSite);
  const file = await openFile(bytes, inspection);
  const batches =
    file.kind === 'xml'
      ? readGridMessage(file, inspection, sites)
      : readTables(file, inspection, layoutFor(inspection, sites));

  let hasRows = false;
  for await (const runs of batches) {
    hasRows ||= runs.length > 0;
    yield runs;
  }
  if (hasRows) return;
  inspection.refuseIfAnyRowIsBad();
  inspection.warn(phrase('file-has-no-readings'));
}

function layoutFor({ options }: Inspection, sites: SiteKeys): Layout<ReadingRun> {
  const { siteColumn, dateColumn, timeColumn, valueColumn } = options;
  const has = (header: Header, chosen: string | undefined): boolean => chosen !== undefined && header.has([chosen]);
  return {
    score(header) {
      const hasSite = has(header, siteColumn) || header.has(METER_COLUMNS);
      const hasValues = has(header, valueColumn) || header.names.some(valueKindOf);
      const hasTimes =
        has(header, dateColumn) || has(header, timeColumn) || header.has(DATE_COLUMNS) || hasTimeColumn(header);
      // Without times it may be a summary.
      const score = Number(hasSite) + Number(hasValues || seemsWide(header));
      return hasTimes ? score + 1 : score / 2;
    },
    open: (table) => (seemsWide(table.header) ? openWide(table, sites) : openLong(table, sites)),
  };
}
