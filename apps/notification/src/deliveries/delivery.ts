import type { ChannelName, DeliveryStatus, FailureCause, Notice } from '#contracts';
import type { Phrase } from '#i18n';

/** Where a notice goes on a channel: to an e-mail address, a LINE user, or a webhook, by its id. */
export interface Destination {
  readonly recipient: string;
  readonly status: DeliveryStatus;
  readonly unsubscribeToken: string | null;
}

export interface NewDelivery extends Destination {
  readonly channel: ChannelName;
  readonly noticeNumber: number;
  readonly priority: number;
}

/** One notice on its way to one recipient. */
export interface Delivery extends Pick<Destination, 'recipient' | 'unsubscribeToken'> {
  readonly id: number;
  readonly noticeNumber: number;
  readonly eventKey: number | null;
  readonly notice: Notice;
}

/** Deliveries that go in one request. Every attempt has the same id, and no delivery that the first did not have. */
export interface Parcel {
  readonly id: string;
  /** In real time. */
  readonly packedAt: Date;
  readonly deliveries: readonly [Delivery, ...Delivery[]];
}

/** How an attempt ended. */
export interface Outcome {
  /** `queued` means that it is worth another try. */
  readonly status: Extract<DeliveryStatus, 'sent' | 'failed' | 'stopped' | 'queued'>;
  /** A phrase where the words are ours, a string where they are the other side's. */
  readonly error?: Phrase | string;
  readonly cause?: FailureCause;
}

export interface Attempt extends Outcome {
  readonly delivery: Delivery;
}
