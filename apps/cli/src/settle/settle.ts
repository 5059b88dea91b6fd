import { comparePrecedence, inChunks, InputError, type Program, quote, withEvents } from '#domain';
import { type FileOptions, SiteReadings } from '#meter-files';
import { findShippedProgram, shippedPrograms } from '#programs';
import { type InputFiles, readAcceptancesFile, readEventsFile } from '../files/event-files';
import { parseFileFlags } from '../files/file-flags';
import { assertOneStandardInput, nameOf } from '../files/input-file';
import { readReadingsFile, warnOfFile } from '../files/inspect-file';
import { isProgramId, readProgramFile } from '../files/program-file';
import { type OutputOptions, printReport } from '../output/print-report';
import type { ReportPage } from '../output/report-page';
import { showProgress } from '../output/terminal';
import { count } from '../output/text';
import { Calculator } from './calculator';

export type SettleOptions = InputFiles & OutputOptions;

const RESULTS_PER_PAGE = 1000;

export async function settle(options: SettleOptions): Promise<void> {
  assertOneStandardInput([options.program, ...options.readings, options.events, options.acceptances]);
  const fileOptions = parseFileFlags(options);
  const program = await loadProgram(options.program);
  const events = await readEventsFile(options.events, fileOptions, program);
  const acceptances = await readAcceptancesFile(options.acceptances, program, events);
  const { bySite } = await loadReadings(options.readings, fileOptions);
  acceptances.warnOfStrays((_, site) => bySite.has(site));

  const { explain } = options;
  if (explain !== undefined && !bySite.has(explain)) {
    throw new InputError(`the readings have no site ${quote(explain)}`, '--explain');
  }
  const sites = [...bySite].filter(([site]) => explain === undefined || site === explain);
  const calculator = new Calculator(program, events, acceptances, explain !== undefined);

  function* pages(): Generator<ReportPage> {
    let done = 0;
    for (const chunk of inChunks(sites, RESULTS_PER_PAGE / events.length)) {
      const reports = chunk.map(([site, readings]) => calculator.settleSite(site, readings));
      yield { results: reports.flatMap(({ results }) => results), rewards: reports.flatMap(({ rewards }) => rewards) };
      done += chunk.length;
      showProgress(`Measuring ${count(sites.length, 'site')}`, () => `${Math.floor((done * 100) / sites.length)}%`);
    }
  }
  await printReport(program.id, pages(), options);
}

async function loadProgram(argument: string): Promise<Program> {
  const program = isProgramId(argument) ? findShippedProgram(argument) : await readProgramFile(argument);
  if (program !== undefined) return withEvents(program);
  const ids = shippedPrograms
    .filter(({ kind }) => kind === 'demand-response')
    .map(({ id }) => id)
    .join(', ');
  throw new InputError(`${quote(argument)} is neither a file nor one of ${ids}`, '--program');
}

/** As the platform would hold them, had the files been uploaded in this order. */
async function loadReadings(paths: readonly string[], options: FileOptions): Promise<SiteReadings> {
  const files = [];
  for (const path of paths) {
    const file = await readReadingsFile(path, options);
    warnOfFile(nameOf(path), file.report);
    files.push(file);
  }

  const readings = new SiteReadings();
  for (const { days } of files.sort((a, b) => comparePrecedence(a.report, b.report))) readings.overlay(days);
  return readings;
}
