import { decompress as decompressZstd } from 'fzstd';
import { CompressionCodecs, CompressionTypes, Kafka, logLevel } from 'kafkajs';
import snappyCodec from 'kafkajs-snappy';
import RequestQueue from 'kafkajs/src/network/requestQueue';
import { decompress as decompressLz4 } from 'lz4js';
import type { Logger } from '#runtime';
import type { KafkaSettings } from './kafka-settings';

// A retailer's producer may compress with any of these, and kafkajs knows only gzip.
const decoding = (decompress: (bytes: Uint8Array) => Uint8Array) => (): unknown => ({
  decompress: (bytes: Buffer): Buffer => Buffer.from(decompress(bytes)),
});
CompressionCodecs[CompressionTypes.Snappy] = snappyCodec;
CompressionCodecs[CompressionTypes.LZ4] = decoding(decompressLz4);
CompressionCodecs[CompressionTypes.ZSTD] = decoding(decompressZstd);

// With nothing queued, kafkajs 2.2.4 re-arms this timer every millisecond on every connection. Queueing arms it anew.
const scheduleCheck = RequestQueue.prototype.scheduleCheckPendingRequests;
RequestQueue.prototype.scheduleCheckPendingRequests = function (): void {
  if (this.pending.length > 0) scheduleCheck.call(this);
};

export function createKafka({ brokers, ssl, sasl }: KafkaSettings, clientId: string, logger: Logger): Kafka {
  return new Kafka({
    clientId,
    brokers: [...brokers],
    ssl,
    sasl,
    connectionTimeout: 10_000,
    // Our own loops retry for ever; a few quick tries here let a failure reach the health check.
    retry: { retries: 4, initialRetryTime: 200, maxRetryTime: 2000 },
    logLevel: logLevel.WARN,
    // It reports every retry as an error. What it gives up on reaches us as an exception, and is logged there.
    logCreator:
      () =>
      ({ log }) =>
        logger.debug({ error: log.error as unknown }, `kafkajs: ${log.message}`),
  });
}
