import { writeFile } from 'node:fs/promises';
import {
  assertInCalendar,
  at,
  type Day,
  dayTypeOf,
  type DayType,
  type DemandEvent,
  type EventTime,
  groupBy,
  InputError,
  parseDay,
  parseDirection,
  parseEventTime,
  priceEvent,
  type Program,
  quote,
} from '#domain';
import { readEventDays } from '#meter-files';
import { messageOf } from '#runtime';
import { type FileFlags, parseFileFlags } from '../files/file-flags';
import { assertOneStandardInput } from '../files/input-file';
import { loadReadings, readListFile } from '../files/inspect-file';
import { loadProgram } from '../files/program-file';
import { print, say, showProgress, warn } from '../output/terminal';
import { count } from '../output/text';
import { toHtml } from './html';
import { type Backtest, printBacktest } from './summary';
import { Trial } from './trial';

export interface BacktestOptions extends FileFlags {
  readonly program: readonly string[];
  readonly readings: readonly string[];
  readonly window: string;
  readonly from: string;
  readonly to: string;
  readonly days?: DayType;
  readonly events?: string;
  readonly unitPrice?: string;
  readonly json?: boolean;
  readonly html?: string;
}

export async function backtest(options: BacktestOptions): Promise<void> {
  const { window, from, to, html } = options;
  assertOneStandardInput([...options.program, ...options.readings, options.events]);
  const fileOptions = parseFileFlags(options);
  const [range, hours] = [parseRange(options), parseWindow(options)];
  const programs = await loadPrograms(options.program);
  const eventDays =
    options.events === undefined ? new Set<Day>() : await readListFile(options.events, fileOptions, readEventDays);

  const trials = programs.map((program) => {
    at('--from', () => assertInCalendar(parseDay(from) - program.baseline.lookBackDays));
    const isWanted = (day: Day): boolean =>
      options.days === undefined || options.days === dayTypeOf(day, program.baseline.extraHolidays);
    const days = range.filter((day) => !eventDays.has(day) && isWanted(day));
    const events = days.map((day): DemandEvent => ({ day, direction: 'down', ...hours }));
    return new Trial(program, events, priceIn(program, options.unitPrice));
  });

  const { bySite } = await loadReadings(options.readings, fileOptions);
  for (const [index, [site, readings]] of [...bySite].entries()) {
    for (const trial of trials) trial.addSite(site, { readings, eventDays });
    showProgress(`Trying ${count(bySite.size, 'site')}`, () => `${Math.floor((index * 100) / bySite.size)}%`);
  }

  const leftOutEventDays = range.filter((day) => eventDays.has(day)).length;
  const result: Backtest = {
    window,
    from,
    to,
    dayType: options.days ?? null,
    leftOutEventDays,
    programs: trials.map(({ findings }) => findings),
  };
  for (const { program } of result.programs.filter(({ siteEvents }) => siteEvents === 0)) {
    warn(
      `${program} has measured nothing from ${from} to ${to}; the readings must cover those days, and some weeks before`,
    );
  }
  await (options.json === true ? print(`${JSON.stringify(result)}\n`) : printBacktest(result));
  if (html === undefined) return;
  await writeFile(html, toHtml(result)).catch((error: unknown) => {
    throw new InputError(`cannot be written (${messageOf(error)})`, '--html');
  });
  say(`Wrote ${html}`);
}

function parseRange({ from, to }: BacktestOptions): Day[] {
  const [first, last] = [at('--from', () => parseDay(from)), at('--to', () => parseDay(to))];
  if (last < first) throw new InputError(`${to} is before --from, ${from}`, '--to');
  at('--from', () => assertInCalendar(first));
  at('--to', () => assertInCalendar(last));
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

function parseWindow({ window, from: date }: BacktestOptions): Omit<EventTime, 'day'> {
  return at('--window', () => {
    const [start, end, ...more] = window.normalize('NFKC').split(/\s*[-–~〜]\s*/);
    if (start === undefined || end === undefined || more.length > 0) {
      throw new InputError(`${quote(window)} is not of the form 17:00-20:00`);
    }
    const { startSlot, endSlot } = parseEventTime({ date, start, end });
    return { startSlot, endSlot };
  });
}

async function loadPrograms(names: readonly string[]): Promise<Program[]> {
  const programs: Program[] = [];
  for (const name of names) programs.push(await loadProgram(name));
  for (const [id, alike] of groupBy(programs, (program) => program.id)) {
    if (alike.length > 1) throw new InputError(`two programs have the id ${id}; give each its own`, '--program');
    at('--program', () => parseDirection(alike[0], 'down'));
  }
  return programs;
}

function priceIn(program: Program, offered: string | undefined): string | null {
  if (offered === undefined && program.events.fixedUnitPrice === null) return null;
  const { unitPrice, objection } = at('--unit-price', () => priceEvent(program, offered));
  if (objection !== undefined) warn(`${objection.en}; its own price is used`);
  return unitPrice;
}
