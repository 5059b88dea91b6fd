import { Controller } from '@nestjs/common';
import {
  eventSchema,
  type EventTotalsView,
  getEventTotals,
  type InputOf,
  listEventResults,
  listIncompleteEvents,
  type ResponseOf,
  toPage,
} from '#contracts';
import { Database } from '#database';
import { Input, Serves } from '#service-kit';
import { TotalsService } from './totals.service';
import { TotalsStore } from './totals.store';

@Controller()
export class TotalsController {
  constructor(
    private readonly database: Database,
    private readonly totals: TotalsService,
    private readonly store: TotalsStore,
  ) {}

  @Serves(getEventTotals)
  total(@Input() { programId, eventId }: InputOf<typeof getEventTotals>): Promise<EventTotalsView> {
    return this.totals.ofEvent(programId, eventId);
  }

  @Serves(listEventResults)
  async listResults(
    @Input() { programId, eventId, supplyPoints }: InputOf<typeof listEventResults>,
  ): Promise<ResponseOf<typeof listEventResults>> {
    return { items: await this.totals.ofSites(programId, eventId, supplyPoints.split(',')) };
  }

  @Serves(listIncompleteEvents)
  async listIncomplete(
    @Input() { after, limit, from }: InputOf<typeof listIncompleteEvents>,
  ): Promise<ResponseOf<typeof listIncompleteEvents>> {
    const rows = await this.store.incompleteEvents(this.database, { after, limit: limit + 1, from });
    const { items, next } = toPage(rows, limit, ({ record }) => record.key);
    return { items: items.map(({ record, ...counts }) => ({ ...eventSchema.parse(record), ...counts })), next };
  }
}
