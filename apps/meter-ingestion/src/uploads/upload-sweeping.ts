import { Injectable } from '@nestjs/common';
import { Database } from '#database';
import { Clock, Worker } from '#service-kit';
import { UploadsStore } from './uploads.store';

/** Drops the readings of uploads that were never accepted: held and forgotten, or cut off by a crash. */
@Injectable()
export class UploadSweeping extends Worker {
  readonly name = 'sweeping abandoned uploads';

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly store: UploadsStore,
  ) {
    super();
  }

  async hasWork(): Promise<boolean> {
    return this.store.hasAbandoned(this.database, await this.clock.now());
  }

  async work(): Promise<boolean> {
    await this.store.expireAbandoned(this.database, await this.clock.now());
    return true;
  }
}
