import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type ChannelName, topics } from '#contracts';
import { Database, type Sql, type Transaction } from '#database';
import { quietUntil } from '#domain';
import { Bus } from '#messaging';
import { catchUpOn, Clock } from '#service-kit';
import { SendingRulesStore } from '../sending-rules/sending-rules.store';
import type { Attempt, Delivery, Parcel } from './delivery';
import { DeliveryStore, type Leased, type Moment, type Wanted } from './delivery.store';
import { HeldStore } from './held.store';

/** Sorts new deliveries into the requests that will carry them. */
type Packer = (deliveries: Delivery[], tx: Transaction) => Delivery[][] | Promise<Delivery[][]>;

/** Hands out what is due, calls first. All of it is fit to be sent this moment. */
@Injectable()
export class DeliveryQueue {
  constructor(
    private readonly database: Database,
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly deliveries: DeliveryStore,
    private readonly held: HeldStore,
    private readonly rules: SendingRulesStore,
  ) {}

  hasDue(channel: ChannelName): Promise<boolean> {
    return this.deliveries.hasDue(this.database, channel);
  }

  async take(wanted: Wanted): Promise<Delivery[]> {
    const moment = await this.momentFor(wanted);
    return this.sift(this.database, wanted, moment, await this.deliveries.leaseDue(this.database, wanted, moment));
  }

  /** One parcel to try again, or new ones. They are on record before their first attempt. */
  async takeParcels(wanted: Wanted, pack: Packer): Promise<Parcel[]> {
    const moment = await this.momentFor(wanted);
    return this.database.transaction(async (tx) => {
      // Two replicas with half a parcel each would have the second half taken for a repeat.
      await tx.lock(`parcels ${wanted.channel} ${wanted.recipient ?? ''}`);
      const tried = await this.deliveries.nextParcel(tx, wanted);
      if (tried !== undefined) {
        return parcelOf(
          tried,
          await this.sift(tx, wanted, moment, await this.deliveries.leaseParcel(tx, tried.id, moment)),
        );
      }
      const loose = await this.sift(tx, wanted, moment, await this.deliveries.leaseDue(tx, wanted, moment));
      if (loose.length === 0) return [];
      const parcels = (await pack(loose, tx)).flatMap((some) =>
        parcelOf({ id: randomUUID(), packedAt: new Date() }, some),
      );
      await this.deliveries.pack(tx, parcels);
      return parcels;
    });
  }

  async record(sql: Sql, attempts: readonly Attempt[]): Promise<void> {
    await this.deliveries.record(sql, attempts, await this.clock.now(sql));
  }

  private async momentFor({ channel }: Wanted): Promise<Moment> {
    // An event that was cancelled a moment ago must not be called.
    await catchUpOn(this.bus, [topics.events]);
    const now = await this.clock.now();
    const quietHours = channel === 'webhook' ? null : (await this.rules.inForce(this.database)).quietHours;
    return { now, quietUntil: quietUntil(quietHours, now) };
  }

  private async sift(sql: Sql, { channel }: Wanted, moment: Moment, leased: readonly Leased[]): Promise<Delivery[]> {
    const staleIds = leased.filter(({ isStale }) => isStale).map(({ id }) => id);
    if (staleIds.length > 0) await this.deliveries.expireStale(sql, staleIds, moment.now);
    const waitingIds = leased.filter(({ isStale, mustWait }) => mustWait && !isStale).map(({ id }) => id);
    if (moment.quietUntil && waitingIds.length > 0) await this.held.hold(sql, channel, waitingIds, moment.quietUntil);
    return leased.filter(({ isStale, mustWait }) => !isStale && !mustWait);
  }
}

function parcelOf(label: Omit<Parcel, 'deliveries'>, [first, ...others]: readonly Delivery[]): Parcel[] {
  return first === undefined ? [] : [{ id: label.id, packedAt: label.packedAt, deliveries: [first, ...others] }];
}
