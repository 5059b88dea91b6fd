import {
  type Day,
  type DayReadings,
  formatDay,
  formatSlotBoundary,
  formatSlotStart,
  formatWhAsKwh,
  MISSING,
  SLOTS_PER_DAY,
  slotsBetween,
} from '#domain';
import { EVENTS, type Reading, readingsOf, supplyPointOf } from './sites';

export interface Extent {
  readonly sites: number;
  readonly firstDay: Day;
  readonly lastDay: Day;
  /** The readings of the last day stop before it. */
  readonly endSlot?: number;
}

export function* daysIn({
  sites,
  firstDay,
  lastDay,
  endSlot = SLOTS_PER_DAY,
}: Extent): Generator<[site: number, Day, DayReadings]> {
  for (let site = 0; site < sites; site += 1) {
    for (let day = firstDay; day <= lastDay; day += 1) {
      const wh = readingsOf(site, day);
      if (wh !== undefined) yield [site, day, day === lastDay ? wh.fill(MISSING, endSlot) : wh];
    }
  }
}

/** Joins many short texts into pieces that are worth a write. */
export function* inPieces(texts: Iterable<string>): Generator<Buffer> {
  let piece = '';
  for (const text of texts) {
    piece += text;
    if (piece.length < 65_536) continue;
    yield Buffer.from(piece, 'latin1');
    piece = '';
  }
  yield Buffer.from(piece, 'latin1');
}

const CELLS = Array.from({ length: 10_000 }, (_, wh) => `,${formatWhAsKwh(wh)}`);

/** A row for each site and day. `count` is told of the readings. */
export function* wideCsv(extent: Extent, count: (readings: number) => void): Generator<string> {
  yield `supply_point,date,${slotsBetween(0, SLOTS_PER_DAY).map(formatSlotBoundary).join()}\n`;
  for (const [site, day, readings] of daysIn(extent)) {
    let line = `${supplyPointOf(site)},${formatDay(day)}`;
    let missing = 0;
    for (const wh of readings) {
      if (wh === MISSING) missing += 1;
      line += wh === MISSING ? ',' : (CELLS[wh] ?? `,${formatWhAsKwh(wh)}`);
    }
    count(SLOTS_PER_DAY - missing);
    yield `${line}\n`;
  }
}

export function longCsv(readings: readonly Reading[]): string {
  const rows = readings.map(
    ({ site, day, slot, wh }) => `${supplyPointOf(site)},${formatSlotStart(day, slot)},${formatWhAsKwh(wh)}\n`,
  );
  return `supply_point,start,kwh\n${rows.join('')}`;
}

/** One half hour of every site that has it. */
export function halfHourOf(sites: number, day: Day, slot: number): Reading[] {
  const readings: Reading[] = [];
  for (const [site, , wh] of daysIn({ sites, firstDay: day, lastDay: day })) {
    if (wh[slot] !== MISSING) readings.push({ site, day, slot, wh: wh[slot] ?? MISSING });
  }
  return readings;
}

export function eventsCsv(): string {
  const rows = EVENTS.map(({ id, date, start, end, direction, unitPrice }) =>
    [id, date, start, end, direction, unitPrice].join(),
  );
  return ['event_id,date,start,end,direction,unit_price', ...rows, ''].join('\n');
}
