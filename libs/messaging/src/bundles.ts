import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import type { Topic } from '#contracts';

// A close announces each of a million credits by itself, and the outbox keeps them for ever. Some hundred of them
// therefore share a row: their envelopes, a line each, compressed. This is a stored format.

export const MOST_IN_A_BUNDLE = 250;

const FAST = { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } };

/** No inbox entry names such messages, and none is ever pruned, so none needs a row of its own. */
export function isBundled({ readers, retentionDays }: Topic): boolean {
  return readers.length === 0 && retentionDays === 'forever';
}

export function toBundle(envelopes: readonly string[]): Buffer {
  return brotliCompressSync(envelopes.join('\n'), FAST);
}

export function envelopesIn(bundle: Buffer): string[] {
  return brotliDecompressSync(bundle).toString().split('\n');
}
