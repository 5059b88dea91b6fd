import { itemAt } from '#domain';
import type { Sizes } from './sizes';

const PAGE_BYTES = 65_536;

/** Bytes in memory. They are in pages, because joining them would take twice their size. */
export class HeldBytes {
  length = 0;
  private readonly pages: Buffer[] = [];

  constructor(private readonly sizes: Sizes) {}

  append(bytes: Uint8Array): void {
    this.sizes.addHeld(bytes.length);
    for (let taken = 0; taken < bytes.length;) {
      const offset = this.length % PAGE_BYTES;
      if (offset === 0) this.pages.push(Buffer.alloc(PAGE_BYTES));
      const piece = bytes.subarray(taken, taken + PAGE_BYTES - offset);
      itemAt(this.pages, this.pages.length - 1).set(piece, offset);
      taken += piece.length;
      this.length += piece.length;
    }
  }

  /** As much of the range as there is, without a copy. */
  between(start: number, end: number): Buffer[] {
    const pieces: Buffer[] = [];
    for (let position = Math.max(start, 0), last = Math.min(end, this.length); position < last;) {
      const offset = position % PAGE_BYTES;
      const piece = itemAt(this.pages, (position - offset) / PAGE_BYTES).subarray(offset, offset + last - position);
      pieces.push(piece);
      position += piece.length;
    }
    return pieces;
  }
}
