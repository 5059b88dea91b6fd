import {
  type Day,
  type DayReadings,
  emptyDay,
  formatSlotStart,
  formatWhAsKwh,
  InputError,
  itemAt,
  MISSING,
  type Slot,
  SLOTS_PER_DAY,
} from '#domain';
import type { ReadingRun } from './readings';

export interface SiteDay {
  readonly site: string;
  readonly day: Day;
  readonly wh: DayReadings;
}

interface CollectedDay extends SiteDay {
  /** Where each reading came from: one number, until a second line adds to the day. */
  lines: number | Uint32Array;
}

/** Joins one file's rows into days. A repeated reading counts once, and two values for one slot are an error. */
export class DayCollector {
  private readonly sites = new Map<string, Map<Day, CollectedDay>>();

  constructor(private readonly nameLine: (line: number) => string = (line) => `line ${line}`) {}

  add(run: ReadingRun): void {
    const collected = this.dayFor(run);
    for (let index = 0; index < run.wh.length; index += 1) {
      const slot = run.firstSlot + index;
      const wh = run.wh[index] ?? MISSING;
      const earlierWh = collected.wh[slot] ?? MISSING;
      if (wh === MISSING || wh === earlierWh) continue;
      if (earlierWh !== MISSING) throw this.conflict(collected, slot, wh, run.line);

      collected.wh[slot] = wh;
      if (collected.lines === run.line) continue;
      if (typeof collected.lines === 'number') collected.lines = new Uint32Array(SLOTS_PER_DAY).fill(collected.lines);
      collected.lines[slot] = run.line;
    }
  }

  /** Site by site. */
  *days(): Generator<SiteDay> {
    for (const days of this.sites.values()) yield* days.values();
  }

  private dayFor({ site, day, line }: ReadingRun): CollectedDay {
    let days = this.sites.get(site);
    if (days === undefined) this.sites.set(site, (days = new Map<Day, CollectedDay>()));
    let collected = days.get(day);
    if (collected === undefined) days.set(day, (collected = { site, day, wh: emptyDay(), lines: line }));
    return collected;
  }

  private conflict({ site, day, wh: earlier, lines }: CollectedDay, slot: Slot, wh: number, line: number): InputError {
    const earlierLine = typeof lines === 'number' ? lines : itemAt(lines, slot);
    return new InputError(
      `${site} has ${formatWhAsKwh(wh)} kWh at ${formatSlotStart(day, slot)}, ` +
        `but ${this.nameLine(earlierLine)} gives ${formatWhAsKwh(itemAt(earlier, slot))} kWh`,
      this.nameLine(line),
    );
  }
}
