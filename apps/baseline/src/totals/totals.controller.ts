import { Controller } from '@nestjs/common';
import {
  estimateEvent,
  type EventRecord,
  eventSchema,
  type EventTotalsView,
  getEventTotals,
  type InputOf,
  listIncompleteEvents,
  type ResponseOf,
  topics,
  toPage,
} from '#contracts';
import { Database } from '#database';
import {
  Decimal,
  estimateOutcome,
  formatSlotStart,
  kwhPerSiteHour,
  MEASUREMENT_STATUSES,
  parseEventTime,
  slotsBetween,
} from '#domain';
import { Bus } from '#messaging';
import { catchUpOn, found, Input, ProgramCopies, Serves } from '#service-kit';
import { EventSums } from './event-sums';
import { compareWithControl } from './observations';

const EVENTS_TO_GO_BY = 5;

@Controller()
export class TotalsController {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly programs: ProgramCopies,
  ) {}

  @Serves(getEventTotals)
  async total(@Input() { programId, eventId }: InputOf<typeof getEventTotals>): Promise<EventTotalsView> {
    const find = (): Promise<{ record: EventRecord } | undefined> =>
      this.database.row('SELECT record FROM events WHERE program_id = $1 AND id = $2', [programId, eventId]);
    // It may have been called a moment ago.
    const event = (await find()) ?? (await catchUpOn(this.bus, [topics.calls]).then(find));
    const { record } = found(event, `event ${eventId} with calls in program ${programId}`);

    const sums = await EventSums.load(this.database, record.key);
    const { day, startSlot, endSlot } = parseEventTime(record);
    const slots = sums.sites('measured') === 0 ? [] : slotsBetween(startSlot, endSlot);
    const results = Object.fromEntries(MEASUREMENT_STATUSES.map((status) => [status, sums.sites(status)]));
    return {
      results: results as EventTotalsView['results'],
      kwh: sums.energy('quantity').toKwh(),
      slots: slots.map((slot, index) => ({
        start: formatSlotStart(day, slot),
        baselineKwh: sums.energy('baseline', index).toKwh(),
        actualKwh: sums.energy('actual', index).toKwh(),
      })),
      control: record.controlGroup && (await compareWithControl(this.database, record.key)),
    };
  }

  @Serves(listIncompleteEvents)
  async listIncomplete(
    @Input() { after, limit, from }: InputOf<typeof listIncompleteEvents>,
  ): Promise<ResponseOf<typeof listIncompleteEvents>> {
    const rows = await this.database.rows<{ record: EventRecord; missingSites: number; sites: number }>(
      `SELECT record, counted.* FROM (
         SELECT key, record FROM events
         WHERE key IN (SELECT event_key FROM event_sums WHERE figure = 'missing-data' AND total > 0)
           AND NOT is_imported AND ($1::bigint IS NULL OR key < $1) AND ($3::date IS NULL OR date >= $3)
         ORDER BY key DESC LIMIT $2) e, LATERAL (
         SELECT sum(total) FILTER (WHERE figure = 'missing-data')::int AS missing_sites, sum(total)::int AS sites
         FROM event_sums WHERE event_key = e.key AND figure = ANY($4)) counted
       ORDER BY key DESC`,
      [after, limit + 1, from, MEASUREMENT_STATUSES],
    );
    const { items, next } = toPage(rows, limit, ({ record }) => record.key);
    return { items: items.map(({ record, ...counts }) => ({ ...eventSchema.parse(record), ...counts })), next };
  }

  @Serves(estimateEvent)
  async estimate(@Input() input: InputOf<typeof estimateEvent>): Promise<ResponseOf<typeof estimateEvent>> {
    const { programId, direction, sites, unitPrice, kwhPerSiteHour: assumed } = input;
    await this.programs.known(programId);
    const extent = { sites, slots: lengthOf(input) };
    if (assumed !== undefined) {
      return { eventIds: [], estimate: estimateOutcome(extent, unitPrice, [new Decimal(assumed)]) };
    }

    const past = await this.database.rows<{ record: EventRecord }>(
      `SELECT record FROM events WHERE program_id = $1 AND record->>'direction' = $2
         AND EXISTS (SELECT FROM event_sums WHERE event_key = key AND figure = 'measured' AND total > 0)
       ORDER BY ends_at DESC LIMIT $3`,
      [programId, direction, EVENTS_TO_GO_BY],
    );
    const rates: Decimal[] = [];
    for (const { record } of past) {
      const sums = await EventSums.load(this.database, record.key);
      const known = sums.sites('measured') + sums.sites('no-baseline') + sums.sites('not-accepted');
      rates.push(kwhPerSiteHour({ sites: known, slots: lengthOf(record) }, sums.energy('quantity')));
    }
    return { eventIds: past.map(({ record }) => record.id), estimate: estimateOutcome(extent, unitPrice, rates) };
  }
}

/** In slots, which are the same on any day. */
function lengthOf({ start, end }: { start: string; end: string }): number {
  const { startSlot, endSlot } = parseEventTime({ date: '2024-01-01', start, end });
  return endSlot - startSlot;
}
