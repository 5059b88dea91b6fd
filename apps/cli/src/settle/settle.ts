import { inChunks, InputError, type Program, quote, withEvents } from '#domain';
import { DayCollector, readReadings, SiteReadings } from '#meter-files';
import { findShippedProgram, shippedPrograms } from '#programs';
import { type FileOptions, readAcceptancesFile, readEventsFile } from '../files/event-files';
import { assertOneStandardInput, readFile } from '../files/input-file';
import { isProgramId, readProgramFile } from '../files/program-file';
import { type OutputOptions, printReport } from '../output/print-report';
import type { ReportPage } from '../output/report-page';
import { showProgress } from '../output/terminal';
import { count } from '../output/text';
import { Calculator } from './calculator';

export type SettleOptions = FileOptions & OutputOptions;

const RESULTS_PER_PAGE = 1000;

export async function settle(options: SettleOptions): Promise<void> {
  assertOneStandardInput([options.program, ...options.readings, options.events, options.acceptances]);
  const program = await loadProgram(options.program);
  const events = await readEventsFile(options.events, program);
  const acceptances = await readAcceptancesFile(options.acceptances, program, events);
  const { bySite } = await loadReadings(options.readings);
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

async function loadReadings(paths: readonly string[]): Promise<SiteReadings> {
  const readings = new SiteReadings();
  for (const path of paths) {
    const collector = new DayCollector();
    await readFile(path, async (bytes) => {
      for await (const runs of readReadings(bytes)) for (const run of runs) collector.add(run);
    });
    readings.overlay(collector.days());
  }
  return readings;
}
