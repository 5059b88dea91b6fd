import { Controller, type Type } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import {
  ALL_SHARDS,
  type CloseMarker,
  type CloseRequest,
  closeRequested,
  type Message,
  type Outgoing,
} from '#contracts';
import { Transaction } from '#database';
import { Follows, Outbox } from '#messaging';

/** A close is a barrier: a marker down every shard of a topic says that all before it has been sent. */
export function markEveryShard(marker: Message<CloseMarker>, closes: readonly CloseRequest[]): Outgoing[] {
  return closes.flatMap((close) => ALL_SHARDS.map((shard) => marker.of({ ...close, shard })));
}

/** The controller for a service that announces each change as it commits it, and so can answer a close at once. */
export function answersClosesWith(marker: Message<CloseMarker>): Type {
  @Controller()
  class ClosesFollower {
    constructor(private readonly outbox: Outbox) {}

    @Follows(closeRequested)
    mark(@Payload() closes: CloseRequest[], @Ctx() tx: Transaction): Promise<void> {
      return this.outbox.add(tx, markEveryShard(marker, closes));
    }
  }
  return ClosesFollower;
}
