import type { Place } from '#domain';
import { LIMITS, RATIO_FLOOR_BYTES } from '../limits';
import { overLimit } from '../refusals';

/** How much of one file has been read. Its archives share one count, so that nesting them gains nothing. */
export class Sizes {
  /** Decoded so far. */
  characters = 0;
  private sentBytes = 0;
  private unpackedBytes = 0;
  private heldBytes = 0;

  addSent(bytes: number): void {
    this.sentBytes += bytes;
    if (this.sentBytes > LIMITS.fileBytes) throw overLimit('fileBytes');
  }

  addUnpacked(bytes: number, place: Place): void {
    this.unpackedBytes += bytes;
    assertRatio(this.unpackedBytes, this.sentBytes, place);
    if (this.unpackedBytes > LIMITS.fileBytes) throw overLimit('fileBytes', place);
  }

  addHeld(bytes: number): void {
    this.heldBytes += bytes;
    if (this.heldBytes > LIMITS.heldBytes) throw overLimit('heldBytes');
  }
}

export function assertRatio(unpackedBytes: number, packedBytes: number, place: Place): void {
  if (unpackedBytes > Math.max(RATIO_FLOOR_BYTES, packedBytes * LIMITS.packingRatio)) {
    throw overLimit('packingRatio', place);
  }
}
