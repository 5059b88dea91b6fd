import { SpanKind } from '@opentelemetry/api';
import type { Topic } from '#contracts';
import type { Transaction } from '#database';
import { inSpan } from '#runtime';
import type { DecodedMessage } from './decoding';
import type { Handler } from './subscription';

/** Messages that follow each other in a topic, and go to one handler in one call. */
export type Batch = readonly DecodedMessage[];

/** Those that have no handler go with the batch before them. */
export function splitIntoBatches(messages: readonly DecodedMessage[]): Batch[] {
  const batches: DecodedMessage[][] = [];
  let handle: Handler | undefined;
  for (const message of messages) {
    const last = batches.at(-1);
    if (last !== undefined && (message.handle ?? handle) === handle) last.push(message);
    else batches.push([message]);
    handle = message.handle ?? handle;
  }
  return batches;
}

export async function handleBatch(tx: Transaction, topic: Topic, batch: Batch): Promise<void> {
  const followed = batch.filter(({ handle }) => handle !== undefined);
  const { handle, definition } = followed[0] ?? {};
  if (handle === undefined) return;

  const attributes = {
    'messaging.operation.type': 'process',
    'messaging.destination.name': topic.name,
    'messaging.batch.message_count': followed.length,
    'cloudevents.event_type': definition?.type,
  };
  const causes = followed.map(({ delivery }) => delivery.traceparent);
  const payloads = followed.map(({ payload }) => payload);
  await inSpan(`process ${topic.name}`, { kind: SpanKind.CONSUMER, attributes, causes }, () => handle(payloads, tx));
}
