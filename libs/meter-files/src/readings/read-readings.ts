import { DATE_COLUMNS } from '../cells/dates';
import { openFile } from '../files/open-file';
import type { Bytes } from '../files/streams';
import type { Inspection } from '../inspection';
import { type Layout, readTables } from '../tables/table';
import { hasMeterColumn, seemsValueColumn } from './columns';
import { readGridMessage } from './grid-messages';
import { openLong } from './long';
import type { ReadingRun } from './reading-run';
import { type AssertSite, SiteKeys } from './site-keys';
import { hasTimeColumn } from './stamps';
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
  if (!hasRows && inspection.badRows.length > 0) inspection.refuseForBadRows('every row is bad');
  if (!hasRows) inspection.warn('the file holds no readings');
}

function layoutFor({ options }: Inspection, sites: SiteKeys): Layout<ReadingRun> {
  const { siteColumn, timeColumn, valueColumn } = options;
  return {
    score: (header) =>
      [
        hasMeterColumn(header, siteColumn),
        header.has(DATE_COLUMNS) || hasTimeColumn(header) || header.has([timeColumn ?? 'date']),
        // A day's readings can look like slot codes, but come with no heading at all.
        valueColumn === undefined
          ? header.names.some(seemsValueColumn) || seemsWide(header)
          : header.has([valueColumn]),
      ].filter(Boolean).length,
    open: (table) => (seemsWide(table.header) ? openWide(table, sites) : openLong(table, sites)),
  };
}
