import { Injectable } from '@nestjs/common';
import { type InputOf, type listLackingSites, type Page, toPage } from '#contracts';
import { ConflictError } from '#domain';
import { Clock, found, sharedPhrase } from '#service-kit';
import { Copies } from '../copies/copies';
import { EventsStore } from '../copies/events.store';
import { type LackingSite, MeasurementsStore } from './measurements.store';
import { phrase } from './phrases';

@Injectable()
export class LackingSitesService {
  constructor(
    private readonly clock: Clock,
    private readonly copies: Copies,
    private readonly events: EventsStore,
    private readonly measurements: MeasurementsStore,
  ) {}

  list({ programId, eventId, after = '', limit }: InputOf<typeof listLackingSites>): Promise<Page<LackingSite>> {
    return this.copies.whenFresh(async (tx) => {
      const event = await this.events.find(tx, programId, eventId);
      const { key, endsAt } = found(event, sharedPhrase('event-not-found', { eventId, programId }));
      // An empty list would say that all is there.
      if (endsAt > (await this.clock.now(tx))) {
        throw new ConflictError(phrase('lacking-sites-not-known-yet', { eventId }));
      }

      const sites = await this.measurements.listLacking(tx, key, after, limit + 1);
      return toPage(sites, limit, ({ supplyPoint }) => supplyPoint);
    });
  }
}
