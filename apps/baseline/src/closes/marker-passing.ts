import { Injectable } from '@nestjs/common';
import { measurementsMarked } from '#contracts';
import { Database } from '#database';
import { Outbox } from '#messaging';
import { Worker } from '#service-kit';
import { MarkersStore } from './markers.store';

/** Passes a close's markers on to settlement, behind the measurements that they wait for. */
@Injectable()
export class MarkerPassing extends Worker {
  readonly name = 'passing close markers';

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly markers: MarkersStore,
  ) {
    super();
  }

  hasWork(): Promise<boolean> {
    return this.markers.hasReady(this.database);
  }

  work(): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      await tx.lock(this.name);
      const ready = await this.markers.takeReady(tx);
      await this.outbox.add(
        tx,
        ready.map((marker) => measurementsMarked.of(marker)),
      );
      return ready.length > 0;
    });
  }
}
