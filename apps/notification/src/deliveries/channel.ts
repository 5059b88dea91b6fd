import { setTimeout as sleep } from 'node:timers/promises';
import type { BeforeApplicationShutdown } from '@nestjs/common';
import type { ChannelName } from '#contracts';
import type { Transaction } from '#database';
import type { PersonalChannel } from '#domain';
import { Worker } from '#service-kit';
import type { NewNotice } from '../notices/notice';
import type { Reach } from '../reach/reach';
import type { Destination } from './delivery';

const LOOK_AGAIN_MS = 100;
const DRAIN_MS = 5000;

export interface Routed {
  readonly notice: NewNotice;
  readonly reach: Reach;
  /** Where the program and the member want it. */
  readonly chosen: readonly PersonalChannel[];
}

export type Router = (routed: Routed) => Destination[];

/** The token of all channels, as a list. */
export const CHANNELS = Symbol('channels');

/**
 * A way to deliver notices: it says where each goes, sends what is due, and records what came of it.
 * Its sends do not wait for each other, so that a recipient who hangs holds up only their own.
 */
export abstract class Channel<Result = unknown> extends Worker implements BeforeApplicationShutdown {
  abstract readonly id: ChannelName;
  override readonly wakesOthers = false;
  private readonly inFlight = new Set<Promise<void>>();
  private readonly unrecorded: Result[] = [];

  /** For one batch of new notices. */
  abstract router(tx: Transaction): Promise<Router>;
  protected abstract hasDue(): Promise<boolean>;
  /** Starts more sends, beside the `pending` ones that are in flight or not yet recorded. A send never rejects. */
  protected abstract startSends(pending: number): Promise<Promise<Result>[]>;
  protected abstract record(results: readonly Result[]): Promise<void>;

  async hasWork(): Promise<boolean> {
    return this.inFlight.size > 0 || this.unrecorded.length > 0 || (await this.hasDue());
  }

  async work(): Promise<boolean> {
    await this.recordResults();
    for (const started of await this.startSends(this.inFlight.size + this.unrecorded.length)) {
      const send: Promise<void> = started.then((result) => {
        this.unrecorded.push(result);
        this.inFlight.delete(send);
      });
      this.inFlight.add(send);
    }
    if (this.unrecorded.length === 0) await Promise.race([...this.inFlight, sleep(LOOK_AGAIN_MS)]);
    return true;
  }

  /** What has arrived but is not recorded would be sent again. */
  async beforeApplicationShutdown(): Promise<void> {
    await Promise.race([Promise.all(this.inFlight), sleep(DRAIN_MS, undefined, { ref: false })]);
    await this.recordResults();
  }

  /** They are kept until the database has them, so an outage repeats nothing. */
  private async recordResults(): Promise<void> {
    const results = [...this.unrecorded];
    if (results.length > 0) await this.record(results);
    this.unrecorded.splice(0, results.length);
  }
}
