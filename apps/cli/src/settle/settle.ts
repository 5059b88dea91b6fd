import { inChunks, InputError, quote } from '#domain';
import { type InputFiles, readAcceptancesFile, readEventsFile } from '../files/event-files';
import { parseFileFlags } from '../files/file-flags';
import { assertOneStandardInput } from '../files/input-file';
import { loadReadings } from '../files/inspect-file';
import { loadProgram } from '../files/program-file';
import { type OutputOptions, printReport } from '../output/print-report';
import type { ReportPage } from '../output/report-page';
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import { phrase } from '../phrases';
import { Calculator } from './calculator';

export type SettleOptions = InputFiles & OutputOptions;

const RESULTS_PER_PAGE = 1000;

export async function settle(terminal: Terminal, options: SettleOptions): Promise<void> {
  assertOneStandardInput([options.program, ...options.readings, options.events, options.acceptances]);
  const fileOptions = parseFileFlags(options);
  const program = await loadProgram(terminal, options.program);
  const events = await readEventsFile(terminal, options.events, fileOptions, program);
  const acceptances = await readAcceptancesFile(terminal, options.acceptances, program, events);
  const { bySite } = await loadReadings(terminal, options.readings, fileOptions);
  acceptances.warnOfStrays((_, site) => bySite.has(site));

  const { explain } = options;
  if (explain !== undefined && !bySite.has(explain)) {
    throw new InputError(phrase('site-not-in-readings', { site: quote(explain) }), '--explain');
  }
  const sites = [...bySite].filter(([site]) => explain === undefined || site === explain);
  const calculator = new Calculator(program, events, acceptances, explain !== undefined);
  const { en, ja } = count(sites.length, 'site');
  const activity = { en: `Measuring ${en}`, ja: `需要場所${ja}を算定中` };

  function* pages(): Generator<ReportPage> {
    let done = 0;
    for (const chunk of inChunks(sites, RESULTS_PER_PAGE / events.length)) {
      const reports = chunk.map(([site, readings]) => calculator.settleSite(site, readings));
      yield { results: reports.flatMap(({ results }) => results), rewards: reports.flatMap(({ rewards }) => rewards) };
      done += chunk.length;
      terminal.showProgress(activity, () => `${Math.floor((done * 100) / sites.length)}%`);
    }
  }
  await printReport(terminal, program.id, pages(), options);
}
