import {
  type Day,
  type DayReadings,
  emptyDay,
  formatDay,
  formatSlotStart,
  formatWhAsKwh,
  InputError,
  itemAt,
  MISSING,
  type Slot,
  SLOTS_PER_DAY,
} from '#domain';
import { onlyHalfHours } from '../cells/times';
import { FileError } from '../file-error';
import type { Inspection } from '../inspection';
import { LIMITS, MOST_EXAMPLES } from '../limits';
import { overLimit } from '../refusals';
import { noteOn, type RowNote } from '../row-note';
import { phrase } from './phrases';
import type { ReadingRun } from './reading-run';

export interface SiteDay {
  readonly site: string;
  readonly day: Day;
  readonly wh: DayReadings;
}

interface CollectedDay extends SiteDay {
  /** Where each reading came from: one number, until a second line adds to the day. */
  lines: number | Uint32Array;
}

/** Two rows disagree on it, so it has no reading. */
const DISPUTED = MISSING + 1;
const LEAST_HOURS_IN_A_ROW = 6;

/** Joins one file's rows into days. A repeated reading counts once, and two values for one slot are a fault. */
export class DayCollector {
  readonly repeats = { count: 0, first: [] as (RowNote & { line: number })[] };
  /** Each site's by date. */
  private readonly sites = new Map<string, CollectedDay[]>();
  private readonly disputed = new Set<CollectedDay>();
  private days = 0;

  /** It holds a whole file, or one part of an upload. */
  constructor(
    private readonly inspection: Inspection,
    private readonly limit: 'siteDaysInMemory' | 'siteDaysOfPart' = 'siteDaysInMemory',
  ) {}

  add(run: ReadingRun): void {
    const collected = this.dayFor(run);
    let conflict: InputError | undefined;
    for (let index = 0; index < run.wh.length; index += 1) {
      const slot = run.firstSlot + index;
      const wh = run.wh[index] ?? MISSING;
      if (wh === MISSING) continue;
      if (collected.wh[slot] !== MISSING) {
        const fault = this.addAgain(collected, slot, wh, run.line);
        conflict ??= fault;
        continue;
      }

      collected.wh[slot] = wh;
      if (collected.lines === run.line) continue;
      if (typeof collected.lines === 'number') collected.lines = new Uint32Array(SLOTS_PER_DAY).fill(collected.lines);
      collected.lines[slot] = run.line;
    }
    if (conflict !== undefined) this.inspection.reject(run.line, conflict);
  }

  /** Site by site, and each site's by date. */
  finish(): SiteDay[] {
    const days: SiteDay[] = [];
    for (const ofSite of this.sites.values()) {
      for (const collected of ofSite) {
        this.assertIsNotHourly(collected);
        days.push(collected);
      }
    }
    for (const { wh } of this.disputed) wh.set(wh.map((value) => (value === DISPUTED ? MISSING : value)));
    return days;
  }

  private assertIsNotHourly(collected: CollectedDay): void {
    const { site, day, wh } = collected;
    if (!isHourly(wh)) return;
    const firstSlot = wh.findIndex((each) => each !== MISSING);
    throw new FileError(
      phrase('day-is-hourly', { site, date: formatDay(day), why: onlyHalfHours(60) }),
      this.inspection.placeOf(lineOf(collected, firstSlot)),
    );
  }

  private dayFor({ site, day, line }: ReadingRun): CollectedDay {
    const days = this.sites.get(site);
    const index = days === undefined ? 0 : firstFrom(days, day);
    if (days?.[index]?.day === day) return days[index];

    const collected = { site, day, wh: emptyDay(), lines: line };
    if (days === undefined) this.sites.set(site, [collected]);
    else if (days.length === LIMITS.daysOfSite) throw overLimit('daysOfSite', this.inspection.placeOf(line));
    else if (index === days.length) days.push(collected);
    else days.splice(index, 0, collected);
    this.days += 1;
    this.assertRoom(line);
    return collected;
  }

  private assertRoom(line: number): void {
    // A site takes as much room as a day.
    const held = this.limit === 'siteDaysInMemory' ? this.days + this.sites.size : this.days;
    if (held > LIMITS[this.limit]) throw overLimit(this.limit, this.inspection.placeOf(line));
  }

  private addAgain(collected: CollectedDay, slot: Slot, wh: number, line: number): InputError | undefined {
    const { inspection, repeats } = this;
    const earlierWh = itemAt(collected.wh, slot);
    const earlierLine = lineOf(collected, slot);
    if (wh === earlierWh) {
      repeats.count += 1;
      if (repeats.first.length < MOST_EXAMPLES && repeats.first.at(-1)?.line !== line) {
        const reason = phrase('reading-repeated', { earlier: inspection.placeOf(earlierLine) });
        repeats.first.push({ line, ...noteOn(inspection.placeOf(line), reason) });
      }
      return undefined;
    }

    collected.wh[slot] = DISPUTED;
    this.disputed.add(collected);
    const reading = {
      site: collected.site,
      kwh: formatWhAsKwh(wh),
      time: formatSlotStart(collected.day, slot),
      earlier: inspection.placeOf(earlierLine),
    };
    return new InputError(
      earlierWh === DISPUTED
        ? phrase('reading-already-disputed', reading)
        : phrase('readings-differ', { ...reading, earlierKwh: formatWhAsKwh(earlierWh) }),
    );
  }
}

/** The index of the first that is not before `day`. */
function firstFrom(days: readonly SiteDay[], day: Day): number {
  let [low, high] = [0, days.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((days[middle]?.day ?? day) < day) low = middle + 1;
    else high = middle;
  }
  return low;
}

function lineOf({ lines }: CollectedDay, slot: Slot): number {
  return typeof lines === 'number' ? lines : itemAt(lines, slot);
}

/** Hours on end, with nothing in any half hour between. */
function isHourly(wh: DayReadings): boolean {
  let [inARow, longest, last] = [0, 0, -1];
  for (let slot = 0; slot < SLOTS_PER_DAY; slot += 1) {
    if (wh[slot] === MISSING) continue;
    if (last >= 0 && (slot - last) % 2 === 1) return false;
    inARow = slot - last === 2 ? inARow + 1 : 1;
    longest = Math.max(longest, inARow);
    last = slot;
  }
  return longest >= LEAST_HOURS_IN_A_ROW;
}
