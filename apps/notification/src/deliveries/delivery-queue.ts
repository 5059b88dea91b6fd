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
    const leased = await this.deliveries.leaseDue(this.database, wanted, moment);
    await this.setUnfitAside(wanted, moment, leased);
    return leased.filter(isFit);
  }

  /** One parcel to try again, or new ones, which are on record before their first attempt. `unpacked`: what `pack` left out. */
  async takeParcels(wanted: Wanted, pack: Packer): Promise<{ parcels: Parcel[]; unpacked: Delivery[] }> {
    const moment = await this.momentFor(wanted);
    const [leased, parcels] = await this.database.transaction(async (tx): Promise<[Leased[], Parcel[]]> => {
      // Two replicas with half a parcel each would have the second half taken for a repeat.
      await tx.lock(`parcels ${wanted.channel} ${wanted.recipient ?? ''}`);
      const tried = await this.deliveries.nextParcel(tx, wanted);
      if (tried !== undefined) {
        const again = await this.deliveries.leaseParcel(tx, tried.id, moment);
        return [again, parcelOf(tried, again.filter(isFit))];
      }
      const loose = await this.deliveries.leaseDue(tx, wanted, moment);
      const groups = await pack(loose.filter(isFit), tx);
      const packed = groups.flatMap((some) => parcelOf({ id: randomUUID(), packedAt: new Date() }, some));
      await this.deliveries.pack(tx, packed);
      return [loose, packed];
    });
    await this.setUnfitAside(wanted, moment, leased);
    const inParcels = new Set(parcels.flatMap(({ deliveries }) => deliveries));
    return { parcels, unpacked: leased.filter((each) => isFit(each) && !inParcels.has(each)) };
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

  /** With all others like them. Outside a transaction, since those may be another sender's. */
  private async setUnfitAside({ channel }: Wanted, moment: Moment, leased: readonly Leased[]): Promise<void> {
    const staleIds = leased.filter(({ isStale }) => isStale).map(({ id }) => id);
    if (staleIds.length > 0) await this.deliveries.expireStale(this.database, staleIds, moment.now);
    const waitingIds = leased.filter(({ isStale, mustWait }) => mustWait && !isStale).map(({ id }) => id);
    if (moment.quietUntil && waitingIds.length > 0) {
      await this.held.hold(this.database, channel, waitingIds, moment.quietUntil);
    }
  }
}

function isFit({ isStale, mustWait }: Leased): boolean {
  return !isStale && !mustWait;
}

function parcelOf(label: Omit<Parcel, 'deliveries'>, [first, ...others]: readonly Delivery[]): Parcel[] {
  return first === undefined ? [] : [{ id: label.id, packedAt: label.packedAt, deliveries: [first, ...others] }];
}
