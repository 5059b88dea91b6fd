import { writeFile } from 'node:fs/promises';
import {
  assertInCalendar,
  at,
  callsEvents,
  type Day,
  type DayType,
  dayTypeOf,
  type DemandEvent,
  type EventTime,
  formatDay,
  groupBy,
  InputError,
  monthOf,
  parseDay,
  parseDirection,
  parseEventTime,
  priceEvent,
  type Program,
  quote,
} from '#domain';
import { readEventDays } from '#meter-files';
import { causeOf } from '#runtime';
import { parseCount } from '../command-line/counts';
import { type FileFlags, parseFileFlags } from '../files/file-flags';
import { assertOneStandardInput } from '../files/input-file';
import { loadReadings, readListFile } from '../files/inspect-file';
import { loadProgram } from '../files/program-file';
import type { Terminal } from '../output/terminal';
import { count } from '../output/text';
import { phrase as commandPhrase } from '../phrases';
import { wholeMonthsIn } from '../settle/months';
import { toHtml } from './html';
import { phrase } from './phrases';
import { printBacktest } from './summary';
import { type Backtest, Trial } from './trial';

export interface BacktestOptions extends FileFlags {
  readonly program: readonly string[];
  readonly readings: readonly string[];
  readonly window?: string;
  readonly from: string;
  readonly to: string;
  readonly days?: DayType;
  readonly events?: string;
  readonly unitPrice?: string;
  readonly eventsPerMonth?: string;
  readonly response?: string;
  readonly meteringDay?: string;
  readonly json?: boolean;
  readonly html?: string;
}

export async function backtest(terminal: Terminal, options: BacktestOptions): Promise<void> {
  const { window = null, from, to, html } = options;
  assertOneStandardInput([...options.program, ...options.readings, options.events]);
  const fileOptions = parseFileFlags(options);
  const [range, hours] = [parseRange(options), window === null ? null : parseWindow(window, from)];
  const eventsPerMonth = parseCount(options.eventsPerMonth, 31, '--events-per-month');
  const responsePercent = parseCount(options.response?.replace(/[%％]$/, ''), 100, '--response');
  const meteringDay = parseCount(options.meteringDay, 31, '--metering-day');
  const programs = await loadPrograms(terminal, options.program);
  const eventDays =
    options.events === undefined
      ? new Set<Day>()
      : await readListFile(terminal, options.events, fileOptions, readEventDays);

  const trials = programs.map((program) => {
    at('--from', () => assertInCalendar(parseDay(from) - program.baseline.lookBackDays));
    const isWanted = (day: Day): boolean =>
      options.days === undefined || options.days === dayTypeOf(day, program.baseline.extraHolidays);
    const days = range.filter((day) => !eventDays.has(day) && isWanted(day));
    if (hours === null && callsEvents(program)) {
      throw new InputError(commandPhrase('needed-for-events', { programId: program.id }), '--window');
    }
    const tried = eventsPerMonth === null ? days : spreadOverMonths(days, eventsPerMonth);
    return new Trial(program, {
      events:
        hours && callsEvents(program) ? tried.map((day): DemandEvent => ({ day, direction: 'down', ...hours })) : [],
      isSeason: eventsPerMonth !== null,
      months: wholeMonthsIn(program, parseDay(from), parseDay(to), meteringDay),
      unitPrice: callsEvents(program) ? priceIn(terminal, program, options.unitPrice) : null,
      responsePercent,
    });
  });

  const { bySite } = await loadReadings(terminal, options.readings, fileOptions);
  const sites = count(bySite.size, 'site');
  const activity = { en: `Trying ${sites.en}`, ja: `需要場所${sites.ja}を検証中` };
  for (const [index, [site, readings]] of [...bySite].entries()) {
    for (const trial of trials) trial.addSite(site, { readings, eventDays });
    terminal.showProgress(activity, () => `${Math.floor((index * 100) / bySite.size)}%`);
  }

  const leftOutEventDays = range.filter((day) => eventDays.has(day)).length;
  const result: Backtest = {
    window,
    from,
    to,
    dayType: options.days ?? null,
    eventsPerMonth,
    responsePercent,
    leftOutEventDays,
    programs: trials.map(({ findings }) => findings),
  };
  for (const { program } of result.programs.filter(
    ({ siteEvents, monthly }) => siteEvents + (monthly?.siteMonths ?? 0) === 0,
  )) {
    terminal.warn(phrase('backtest-measured-nothing', { programId: program, from, to }));
  }
  await (options.json === true ? terminal.print(`${JSON.stringify(result)}\n`) : printBacktest(terminal, result));
  if (html === undefined) return;
  await writeFile(html, toHtml(terminal.language, result)).catch((error: unknown) => {
    throw new InputError(phrase('page-not-writable', { cause: causeOf(error) }), '--html');
  });
  terminal.say({ en: `Wrote ${html}`, ja: `${html} に書き出しました` });
}

function parseRange({ from, to }: BacktestOptions): Day[] {
  const [first, last] = [at('--from', () => parseDay(from)), at('--to', () => parseDay(to))];
  if (last < first) throw new InputError(phrase('backtest-ends-before-start', { to, from }), '--to');
  at('--from', () => assertInCalendar(first));
  at('--to', () => assertInCalendar(last));
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** Evenly, so that the same flags always try the same days. A month with fewer days gives them all. */
function spreadOverMonths(days: readonly Day[], perMonth: number): Day[] {
  return [...groupBy(days, (day) => monthOf(formatDay(day))).values()].flatMap((ofMonth) => {
    const places = Array.from({ length: perMonth }, (_, index) =>
      Math.floor(((index + 0.5) * ofMonth.length) / perMonth),
    );
    return ofMonth.filter((_, place) => places.includes(place));
  });
}

function parseWindow(window: string, date: string): Omit<EventTime, 'day'> {
  return at('--window', () => {
    const [start, end, ...more] = window.normalize('NFKC').split(/\s*[-–~〜]\s*/);
    if (start === undefined || end === undefined || more.length > 0) {
      throw new InputError(phrase('not-a-window', { text: quote(window) }));
    }
    const { startSlot, endSlot } = parseEventTime({ date, start, end });
    return { startSlot, endSlot };
  });
}

async function loadPrograms(terminal: Terminal, names: readonly string[]): Promise<Program[]> {
  const programs: Program[] = [];
  for (const name of names) programs.push(await loadProgram(terminal, name));
  for (const [id, alike] of groupBy(programs, (program) => program.id)) {
    if (alike.length > 1) throw new InputError(phrase('programs-share-an-id', { id }), '--program');
    if (callsEvents(alike[0])) at('--program', () => parseDirection(alike[0], 'down'));
  }
  return programs;
}

function priceIn(terminal: Terminal, program: Program, offered: string | undefined): string | null {
  if (offered === undefined && program.events.fixedUnitPrice === null) return null;
  const { unitPrice, objection } = at('--unit-price', () => priceEvent(program, offered));
  if (objection !== undefined) terminal.warn(phrase('backtest-uses-fixed-price', { objection }));
  return unitPrice;
}
