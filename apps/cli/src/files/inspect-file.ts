import { basename } from 'node:path';
import { comparePrecedence } from '#domain';
import {
  DayCollector,
  type FileOptions,
  type FileReport,
  Inspection,
  readReadings,
  type SiteDay,
  SiteReadings,
  Survey,
} from '#meter-files';
import type { Terminal } from '../output/terminal';
import { asFlag } from './file-flags';
import { warnOfFile, warnOfReport } from './file-report';
import { nameOf, readInputFile, STANDARD_INPUT } from './input-file';

export function inspectionOf(path: string, options: FileOptions): Inspection {
  return new Inspection(
    { ...options, fileName: path === STANDARD_INPUT ? undefined : basename(path).slice(0, 300) },
    asFlag,
  );
}

/** Events, acceptances and members. Of the flags, only those on how dates and numbers are written bear on them. */
export async function readListFile<Result>(
  terminal: Terminal,
  path: string,
  { dateOrder, decimalMark }: FileOptions,
  read: (bytes: AsyncIterable<Buffer>, inspection: Inspection) => Promise<Result>,
): Promise<Result> {
  const inspection = inspectionOf(path, { dateOrder, decimalMark });
  const result = await readInputFile(terminal, path, (bytes) => read(bytes, inspection));
  warnOfFile(terminal, nameOf(path), inspection.warnings);
  return result;
}

/** A whole file of readings, in memory. */
export function readReadingsFile(
  terminal: Terminal,
  path: string,
  options: FileOptions,
): Promise<{ days: SiteDay[]; report: FileReport }> {
  const inspection = inspectionOf(path, options);
  const [collector, survey] = [new DayCollector(inspection), new Survey(inspection)];
  return readInputFile(terminal, path, async (bytes) => {
    for await (const runs of readReadings(bytes, inspection)) {
      survey.addRuns(runs);
      for (const run of runs) collector.add(run);
    }
    const days = collector.finish();
    survey.addDays(days, collector.repeats);
    return { days, report: survey.report };
  });
}

/** As the platform would hold them, had the files been uploaded in this order. */
export async function loadReadings(
  terminal: Terminal,
  paths: readonly string[],
  options: FileOptions,
): Promise<SiteReadings> {
  const files = [];
  for (const path of paths) {
    const file = await readReadingsFile(terminal, path, options);
    warnOfReport(terminal, nameOf(path), file.report);
    files.push(file);
  }

  const readings = new SiteReadings();
  for (const { days } of files.sort((a, b) => comparePrecedence(a.report, b.report))) readings.overlay(days);
  return readings;
}
