import { Injectable } from '@nestjs/common';
import { callsChanged, type Lost, type Outgoing, shardBatches, topics } from '#contracts';
import type { Transaction } from '#database';
import { Announcer } from '#service-kit';
import { announceSites } from '../comparisons/comparison-messages';
import { ComparisonsStore } from '../comparisons/comparisons.store';
import { EventsStore } from '../events/events.store';
import { CallsStore } from './calls.store';

@Injectable()
export class CallsAnnouncer extends Announcer {
  readonly topic = topics.calls;
  readonly tableOfSites = 'contracts';

  constructor(
    private readonly events: EventsStore,
    private readonly calls: CallsStore,
    private readonly comparisons: ComparisonsStore,
  ) {
    super();
  }

  async announce(tx: Transaction, lost: Lost): Promise<Outgoing[]> {
    await this.events.lock(tx);
    const messages: Outgoing[] = [];
    for (const event of await this.events.within(tx, lost)) {
      const batches = shardBatches(await this.calls.findForUpdate(tx, event, lost.supplyPoints));
      messages.push(...batches.map(({ shard, items }) => callsChanged.of({ shard, event, calls: items })));
    }
    for (const comparison of await this.comparisons.list(tx, lost)) {
      messages.push(...announceSites(comparison, await this.comparisons.loadSites(tx, comparison, lost.supplyPoints)));
    }
    return messages;
  }
}
