import { createWriteStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { eventsCsv, type Extent, inPieces, longCsv, wideCsv } from './files';
import { correctionsOf, FIRST_DAY, LAST_DAY } from './sites';

/** A month's files, as a retailer would have them. */
export interface Workload {
  readonly sites: number;
  readonly readings: number;
  readonly paths: Record<'readings' | 'corrections' | 'events', string>;
}

export async function writeWorkload(folder: string, sites: number): Promise<Workload> {
  const pathOf = (name: string): string => join(folder, `${name}-${sites}.csv`);
  const paths = { readings: pathOf('readings'), corrections: pathOf('corrections'), events: pathOf('events') };
  writeFileSync(paths.corrections, longCsv(correctionsOf(sites)));
  writeFileSync(paths.events, eventsCsv());
  return { sites, paths, readings: await writeWide(paths.readings, { sites, firstDay: FIRST_DAY, lastDay: LAST_DAY }) };
}

/** Resolves to the number of readings. */
export async function writeWide(path: string, extent: Extent): Promise<number> {
  let readings = 0;
  await pipeline(inPieces(wideCsv(extent, (count) => (readings += count))), createWriteStream(path));
  return readings;
}
