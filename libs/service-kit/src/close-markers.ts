import { ALL_SHARDS, type CloseMarker, type CloseRequest, type Message, type Outgoing } from '#contracts';

/** A close is a barrier: a marker down every shard of a topic says that all before it has been sent. */
export function markEveryShard(marker: Message<CloseMarker>, closes: readonly CloseRequest[]): Outgoing[] {
  return closes.flatMap((close) => ALL_SHARDS.map((shard) => marker.of({ ...close, shard })));
}
