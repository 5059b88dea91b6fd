import { Injectable } from '@nestjs/common';
import { eventChanged, type Lost, type Outgoing, topics } from '#contracts';
import type { Transaction } from '#database';
import { Announcer } from '#service-kit';
import { ComparisonsStore } from '../comparisons/comparisons.store';
import { EventsStore } from './events.store';

@Injectable()
export class EventsAnnouncer extends Announcer {
  readonly topic = topics.events;
  readonly tableOfSites = null;

  constructor(
    private readonly events: EventsStore,
    private readonly comparisons: ComparisonsStore,
  ) {
    super();
  }

  async announce(tx: Transaction, lost: Lost): Promise<Outgoing[]> {
    const events = [...(await this.events.within(tx, lost)), ...(await this.comparisons.list(tx, lost))];
    return events.map((event) => eventChanged.of(event));
  }
}
