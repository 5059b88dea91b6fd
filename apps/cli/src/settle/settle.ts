import { callsEvents, type Day, inChunks, InputError, quote } from '#domain';
import { parseCount } from '../command-line/counts';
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
import { monthsInReadings } from './months';

export interface SettleOptions extends Omit<InputFiles, 'events'>, OutputOptions {
  readonly events?: string;
  readonly meteringDay?: string;
}

const RESULTS_PER_PAGE = 1000;

export async function settle(terminal: Terminal, options: SettleOptions): Promise<void> {
  assertOneStandardInput([options.program, ...options.readings, options.events, options.acceptances]);
  const fileOptions = parseFileFlags(options);
  const program = await loadProgram(terminal, options.program);
  const meteringDay = parseCount(options.meteringDay, 31, '--metering-day');
  if (options.events === undefined && callsEvents(program)) {
    throw new InputError(phrase('needed-for-events', { programId: program.id }), '--events');
  }
  const events =
    options.events === undefined ? [] : await readEventsFile(terminal, options.events, fileOptions, program);
  const acceptances = await readAcceptancesFile(terminal, options.acceptances, program, events);
  const { bySite } = await loadReadings(terminal, options.readings, fileOptions);
  acceptances.warnOfStrays((_, site) => bySite.has(site));

  const { explain } = options;
  if (explain !== undefined && !bySite.has(explain)) {
    throw new InputError(phrase('site-not-in-readings', { site: quote(explain) }), '--explain');
  }
  const sites = [...bySite].filter(([site]) => explain === undefined || site === explain);
  const months = program.monthlyRewards?.length
    ? monthsInReadings(program, ...daysSpannedBy(bySite.values()), meteringDay)
    : [];
  if (program.monthlyRewards?.length && months.length === 0) {
    terminal.warn(phrase('no-month-to-compare', { programId: program.id }));
  }
  const calculator = new Calculator(program, events, months, acceptances, explain !== undefined);
  const { en, ja } = count(sites.length, 'site');
  const activity = { en: `Measuring ${en}`, ja: `需要場所${ja}を算定中` };

  function* pages(): Generator<ReportPage> {
    let done = 0;
    for (const chunk of inChunks(sites, RESULTS_PER_PAGE / (events.length + months.length))) {
      const reports = chunk.map(([site, readings]) => calculator.settleSite(site, readings));
      yield { results: reports.flatMap(({ results }) => results), rewards: reports.flatMap(({ rewards }) => rewards) };
      done += chunk.length;
      terminal.showProgress(activity, () => `${Math.floor((done * 100) / sites.length)}%`);
    }
  }
  await printReport(terminal, program.id, pages(), options);
}

function daysSpannedBy(sites: Iterable<{ keys(): Iterable<Day> }>): [first: Day, last: Day] {
  let [first, last] = [Infinity, -Infinity];
  for (const readings of sites) {
    for (const day of readings.keys()) [first, last] = [Math.min(first, day), Math.max(last, day)];
  }
  return [first, last];
}
