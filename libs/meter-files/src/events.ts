import {
  type DemandEvent,
  InputError,
  overlap,
  parseDirection,
  parseEventTime,
  priceEvent,
  type Pricing,
  type Program,
  quote,
} from '#domain';
import { filled, readWholeTable } from './table';
import type { Bytes } from './text';

export interface ListedEvent extends DemandEvent {
  readonly id: string;
  readonly unitPrice: string;
  readonly line: number;
}

/** Reads `event_id,date,start,end,direction,unit_price`, checked against a program. A repeated row counts once. */
export async function readEvents(
  bytes: Bytes,
  program: Program,
  warn: (warning: string) => void,
): Promise<ListedEvent[]> {
  const overriddenLines: number[] = [];
  let firstObjection: string | undefined;

  const rows = await readWholeTable<ListedEvent>(bytes, (header) => {
    const id = header.column('event_id', filled);
    const date = header.column('date', filled);
    const start = header.column('start', filled);
    const end = header.column('end', filled);
    const direction = header.column('direction', (cell) => parseDirection(program, cell.toLowerCase()));
    const price = header.has('unit_price')
      ? header.column('unit_price', (cell) => priceEvent(program, cell === '' ? undefined : cell))
      : (): Pricing => priceEvent(program, undefined);

    return (row) => {
      const time = parseEventTime({ date: date(row), start: start(row), end: end(row) });
      const { unitPrice, objection } = price(row);
      if (objection !== undefined) overriddenLines.push(row.line);
      firstObjection ??= objection;
      return { id: id(row), ...time, direction: direction(row), unitPrice, line: row.line };
    };
  });

  const events = withoutRepeats(rows);
  const [firstLine, ...otherLines] = overriddenLines;
  if (firstLine !== undefined && firstObjection !== undefined) {
    const others = otherLines.length === 0 ? '' : `, here and on ${otherLines.length} more lines`;
    warn(`line ${firstLine}: ${firstObjection}; its own price is used${others}`);
  }
  events.forEach((event, index) => {
    const earlier = events.find((other, otherIndex) => otherIndex < index && overlap(other, event));
    if (earlier !== undefined) warn(`line ${event.line}: ${event.id} overlaps ${earlier.id}, and both are counted`);
  });
  return events;
}

function withoutRepeats(rows: readonly ListedEvent[]): ListedEvent[] {
  const events = new Map<string, ListedEvent>();
  for (const row of rows) {
    const earlier = events.get(row.id);
    if (earlier === undefined) events.set(row.id, row);
    else if (JSON.stringify({ ...row, line: earlier.line }) !== JSON.stringify(earlier)) {
      throw new InputError(`line ${earlier.line} gives the id ${quote(row.id)} to another event`, `line ${row.line}`);
    }
  }
  return [...events.values()];
}
